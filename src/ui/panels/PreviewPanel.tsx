import type { FileStatus, Preview } from "../../query/summary";
import { count, visible } from "../format";
import { Panel } from "../parts/Panel";
import { TableHead } from "../parts/TableHead";
import { preview } from "../state/store";
import { showPreview } from "../state/viewing";

function EntriesTable({ entries }: Pick<Preview, "entries">) {
  const names = [...new Set(entries.flatMap(({ values }) => [...values.keys()]))];
  const filled = names.filter((name) => entries.some(({ values }) => values.get(name)));
  return (
    <div class="scroll">
      <table class="plain" aria-label="First entries">
        <TableHead titles={["line", ...filled.map(visible)]} isNumeric={(place) => place === 0} />
        <tbody>
          {entries.map(({ line, values }) => (
            <tr key={line}>
              <td class="number">{count(line)}</td>
              {filled.map((name) => (
                <td key={name} class="raw clipped" title={visible(values.get(name) ?? "")}>
                  {visible(values.get(name) ?? "")}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function PreviewPanel({ files }: { files: FileStatus[] }) {
  if (!preview.value) return null;
  const { firstLines, entries, fileIndex } = preview.value;
  const chooser = files.length > 1 && (
    <select
      aria-label="File to preview"
      value={fileIndex}
      onChange={(event) => showPreview(Number(event.currentTarget.value))}
    >
      {files.map(({ name, lines }, index) => (
        <option key={index} value={index} disabled={lines.read === 0}>
          {visible(name)}
        </option>
      ))}
    </select>
  );
  return (
    <Panel title="Preview" aside={chooser}>
      <h3>First lines</h3>
      <div class="scroll">
        <ol class="raw-lines">
          {firstLines.map((line, index) => (
            <li key={index}>{visible(line)}</li>
          ))}
        </ol>
      </div>
      {entries.length > 0 && (
        <>
          <h3>First entries, split into their fields</h3>
          <EntriesTable entries={entries} />
        </>
      )}
    </Panel>
  );
}
