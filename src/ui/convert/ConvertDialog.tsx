import { render } from "preact";
import { bytes, counted, visible } from "../format";
import * as converting from "../state/converting";
import { summary, tasks } from "../state/store";
import { Outcome } from "./Outcome";
import "../styles/convert.css";

const TITLE = "Convert to Parquet";
const sizeOf = (sizes: number[]) => bytes(sizes.reduce((sum, size) => sum + size, 0));

/** Null while there is nothing to convert. */
function describeChoice(): string | null {
  const chosen = converting.chosen.value;
  if (chosen) {
    const what = chosen.length === 1 ? visible(chosen[0]?.name ?? "") : counted(chosen.length, "file");
    return `${what}, ${sizeOf(chosen.map(({ file }) => file.size))}`;
  }
  const open = summary.value?.files ?? [];
  if (open.length === 0) return null;
  const what = open.length === 1 ? visible(open[0]?.name ?? "") : `The ${counted(open.length, "open file")}`;
  return `${what}, from start to end, whatever the filter`;
}

function Choosing({ stage, close }: { stage: converting.Stage; close(): void }) {
  const isListing = stage.is === "listing";
  const choice = isListing ? null : describeChoice();
  return (
    <>
      <div class="choice">
        <b>Logs</b>
        <span>{choice ?? <span class="muted">{isListing ? "Listing the files…" : "None chosen yet"}</span>}</span>
        <button type="button" disabled={isListing} onClick={converting.chooseFiles}>
          Choose files
        </button>
        <button type="button" disabled={isListing} onClick={converting.chooseFolder}>
          Choose a folder
        </button>
      </div>
      {stage.is === "choosing" && stage.problem && (
        <p class="message bad" role="alert">
          {visible(stage.problem)}
        </p>
      )}
      {stage.is === "choosing" && stage.wasCancelled && (
        <p class="message" role="status">
          Cancelled. What had been written is removed.
        </p>
      )}
      <div class="actions">
        <button type="button" class="primary" disabled={!choice} onClick={converting.convert}>
          Convert into a folder…
        </button>
        <button type="button" onClick={close}>
          Close
        </button>
      </div>
    </>
  );
}

function Running({ isStopping }: { isStopping?: boolean }) {
  const {
    label = "Starting",
    doneBytes = 0,
    totalBytes = 0,
  } = tasks.value.find(({ kind }) => kind === "convert") ?? {};
  const state = totalBytes > 0 ? `${label}: ${bytes(doneBytes)} of ${bytes(totalBytes)}` : `${label}…`;
  return (
    <div class="progress">
      <progress aria-label={TITLE} max={totalBytes || 1} value={doneBytes} />
      <span>{isStopping ? "Removing what was written…" : state}</span>
      <button type="button" disabled={isStopping} onClick={converting.cancelConversion}>
        Cancel
      </button>
    </div>
  );
}

function Steps({ close }: { close(): void }) {
  const stage = converting.stage.value;
  if (stage.is === "done") return <Outcome conversion={stage.conversion} ms={stage.ms} close={close} />;
  return (
    <>
      <p>
        For DuckDB, Spark or Trino. Logs of any size stream into a folder with a subfolder for each day, such as{" "}
        <code>day=2026-03-01/part-0.parquet</code>. Every field is included, and no entry stays in memory.
      </p>
      {!converting.canWriteFolders() ? (
        <>
          <p class="message caution" role="alert">
            This browser can't write to a folder. Chrome and Edge can, on a computer, where the page comes over HTTPS or
            from localhost. Here, open as many logs as fit, and use Export → Parquet, with all fields.
          </p>
          <div class="actions">
            <button type="button" onClick={close}>
              Close
            </button>
          </div>
        </>
      ) : stage.is === "running" ? (
        <Running isStopping={stage.isStopping} />
      ) : (
        <Choosing stage={stage} close={close} />
      )}
    </>
  );
}

/** It stays open while the conversion runs. */
export function showDialog(): void {
  const dialog = Object.assign(document.createElement("dialog"), { className: "convert", ariaLabel: TITLE });
  dialog.addEventListener("close", () => {
    if (converting.stage.value.is === "running") return dialog.showModal();
    render(null, dialog);
    dialog.remove();
  });
  converting.startOver();
  render(
    <>
      <h2>{TITLE}</h2>
      <Steps close={() => dialog.close()} />
    </>,
    document.body.appendChild(dialog),
  );
  dialog.showModal();
}
