import type { Conversion } from "../../protocol/conversion";
import { FigureList } from "../components/FigureList";
import { bytes, count, counted, period, visible } from "../format";

const SHOWN_REMARKS = 5;

function Remarks({ remarks }: { remarks: string[] }) {
  return (
    <>
      {remarks.slice(0, SHOWN_REMARKS).map((text, place) => (
        <p key={place}>{visible(text)}</p>
      ))}
      {remarks.length > SHOWN_REMARKS && <p>And {count(remarks.length - SHOWN_REMARKS)} more, in _notes.txt.</p>}
    </>
  );
}

export function Outcome({ conversion, ms, close }: { conversion: Conversion; ms: number; close(): void }) {
  const { path, logs, lines, days, files, failuresFile, warnings, notes } = conversion;
  return (
    <>
      <p role="status">
        {counted(logs, "log")} became {counted(files, "file")} in <b>{visible(path)}</b>, in {period(ms)}.
      </p>
      <FigureList
        figures={[
          ["Entries", count(lines.parsed)],
          ["Failed lines", count(lines.failed)],
          ["Skipped lines", count(lines.skipped)],
          ["Days", count(days)],
          ["Size", bytes(conversion.bytes)],
        ]}
      />
      {(failuresFile || warnings.length > 0) && (
        <div class="message caution" role="alert">
          {failuresFile && <p>The logs' failed lines are in {failuresFile}, each with its reason.</p>}
          <Remarks remarks={warnings} />
        </div>
      )}
      {notes.length > 0 && (
        <div class="message">
          <Remarks remarks={notes} />
        </div>
      )}
      <p>To try it, start DuckDB in that folder:</p>
      <pre>SELECT day, count(*) FROM '*/*.parquet' GROUP BY day ORDER BY day;</pre>
      <div class="actions">
        <button type="button" class="primary" onClick={close}>
          Close
        </button>
      </div>
    </>
  );
}
