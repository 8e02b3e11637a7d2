import { useState } from "preact/hooks";
import { type DurationChoice, FORMATS, MICROS_PER } from "../../formats/plan";
import type { FileStatus, LineCounts, Summary } from "../../query/summary";
import { bytes, count, timeSpan, visible } from "../format";
import { Panel } from "../parts/Panel";
import { TableHead } from "../parts/TableHead";
import { chooseDuration } from "../state/opening";

const FIRST_FILES = 100;
const COUNTS: [keyof LineCounts, string][] = [
  ["read", "Lines read"],
  ["parsed", "Parsed"],
  ["skipped", "Skipped"],
  ["failed", "Failed"],
];
const TITLES = ["File", "Format", "Time span (UTC)", "Size", ...COUNTS.map(([, title]) => title)];

function CountCells({ lines }: { lines: LineCounts }) {
  return COUNTS.map(([kind]) => (
    <td key={kind} class={kind === "failed" && lines.failed > 0 ? "number bad-text" : "number"}>
      {count(lines[kind])}
    </td>
  ));
}

function DurationChooser({ file, index }: { file: FileStatus; index: number }) {
  const choose = (choice: string) => chooseDuration(index, choice === "" ? null : (choice as DurationChoice));
  return (
    <p class="caution-text">
      {!file.durationChoice && file.durationAssumption}{" "}
      <label>
        Unit of time taken:{" "}
        <select value={file.durationChoice ?? ""} onChange={(event) => choose(event.currentTarget.value)}>
          <option value="">as assumed</option>
          {[...Object.keys(MICROS_PER), "not a duration"].map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      </label>
    </p>
  );
}

function FileRows({ file, index }: { file: FileStatus; index: number }) {
  const { name, format, size, bytesRead, partial, times, lines, error, notes, durationAssumption } = file;
  return (
    <>
      <tr>
        <th scope="row">{visible(name)}</th>
        <td>{format ? FORMATS[format].label : "–"}</td>
        <td>{times ? timeSpan(times.first, times.last) : "–"}</td>
        <td class="number">{partial ? `${bytes(bytesRead)} of ${bytes(size)}` : bytes(size)}</td>
        <CountCells lines={lines} />
      </tr>
      {(error || durationAssumption || notes.length > 0) && (
        <tr class="remarks">
          <td colSpan={TITLES.length}>
            {error && <p class="bad-text">{visible(error)}</p>}
            {notes.map((note) => (
              <p key={note} class="caution-text">
                {note}
              </p>
            ))}
            {durationAssumption && <DurationChooser file={file} index={index} />}
          </td>
        </tr>
      )}
    </>
  );
}

export function FilesPanel({ summary: { files, lines } }: { summary: Summary }) {
  const [shown, setShown] = useState(FIRST_FILES);
  return (
    <Panel title="Files" aside="Skipped lines are blanks and # headers">
      <div class="scroll limited">
        <table class="plain">
          <TableHead titles={TITLES} isNumeric={(place) => place >= TITLES.indexOf("Size")} />
          <tbody>
            {files.slice(0, shown).map((file, index) => (
              <FileRows key={index} file={file} index={index} />
            ))}
          </tbody>
          {files.length > 1 && (
            <tfoot>
              <tr>
                <th scope="row" colSpan={3}>
                  All {count(files.length)} files
                </th>
                <td class="number">{bytes(files.reduce((sum, { size }) => sum + size, 0))}</td>
                <CountCells lines={lines} />
              </tr>
            </tfoot>
          )}
        </table>
      </div>
      {files.length > shown && (
        <p class="footnote pager">
          The first {count(shown)}
          <button type="button" onClick={() => setShown(shown + 5 * FIRST_FILES)}>
            Show more
          </button>
        </p>
      )}
    </Panel>
  );
}
