// Actions that change which logs are open.
import { batch } from "@preact/signals";
import type { DurationChoice } from "../../formats/plan";
import { DEFAULT_VIEW } from "../../query/summary";
import { Queue } from "../../workers/queue";
import { perform } from "./activity";
import { engine, filterMistake, hasEntries, isStopping, loading, notice, preview, summary, view } from "./store";
import { refreshSummary, showPreview } from "./viewing";

const PROGRESS_INTERVAL_MS = 100;
const PARTIAL_INTERVAL_MS = 700;
/** A scan's cost grows with the rows read, so partial results also wait this share of the time so far. */
const PARTIAL_PAUSE_SHARE = 0.5;

const changes = new Queue();
/** Raised by Cancel and Close, which also hold for the changes that are still waiting their turn. */
let cancellations = 0;
let showsSample = false;

function change(action: (isCancelled: () => boolean) => Promise<void>): Promise<void> {
  const before = cancellations;
  return perform(() => changes.run(() => action(() => cancellations !== before)), { raisesRevision: true });
}

async function showProgressUntil(done: Promise<unknown>): Promise<void> {
  const started = performance.now();
  const finished = done.then(
    () => true,
    () => true,
  );
  const tick = () => new Promise<false>((resolve) => setTimeout(resolve, PROGRESS_INTERVAL_MS, false));
  let nextPartial = started;
  while (!(await Promise.race([finished, tick()]))) {
    const progress = await engine.progress();
    const now = performance.now();
    // There is no total before the files have been sampled, nor once they have been read.
    if (progress.totalBytes > 0) loading.value = { ...progress, seconds: (now - started) / 1000 };
    if (now < nextPartial || progress.bytesRead === 0) continue;
    await refreshSummary();
    nextPartial = performance.now() + Math.max(PARTIAL_INTERVAL_MS, (now - started) * PARTIAL_PAUSE_SHARE);
  }
}

/** The log on show, or else the first log, or else the first file with lines; -1 if there is none. */
function fileToPreview(): number {
  if (preview.value?.entries.length) return preview.value.fileIndex;
  const files = summary.value?.files ?? [];
  return files.findIndex(({ lines }) => (hasEntries.value ? lines.parsed : lines.read) > 0);
}

async function followLoad(load: Promise<string[]>): Promise<void> {
  notice.value = null;
  loading.value = { bytesRead: 0, totalBytes: 0, seconds: 0 };
  try {
    await showProgressUntil(load);
    const repeated = await load;
    if (repeated.length > 0) notice.value = `Already open, and counted once: ${repeated.join(", ")}`;
    await refreshSummary();
    await showPreview(fileToPreview());
  } finally {
    loading.value = null;
    isStopping.value = false;
  }
}

async function forgetEverything(): Promise<void> {
  await engine.close();
  showsSample = false;
  batch(() => {
    summary.value = preview.value = notice.value = filterMistake.value = null;
    view.value = DEFAULT_VIEW;
  });
}

/** Adds to the open logs. The sample, and files that all failed, make way instead. */
export function openFiles(files: File[]): Promise<void> {
  return change(async (isCancelled) => {
    if (summary.value && (showsSample || !hasEntries.value)) await forgetEverything();
    if (isCancelled()) notice.value = `Cancelled before being opened: ${files.map(({ name }) => name).join(", ")}`;
    else await followLoad(engine.add(files));
  });
}

export function openSample(): Promise<void> {
  return change(async () => {
    await forgetEverything();
    showsSample = true;
    await followLoad(engine.makeSampleLog().then((file) => engine.add([file])));
  });
}

export function chooseDuration(fileIndex: number, choice: DurationChoice): Promise<void> {
  return change(() => followLoad(engine.chooseDuration(fileIndex, choice)));
}

export async function cancelLoading(): Promise<void> {
  cancellations++;
  // Were the engine gone, the load itself would say so.
  await engine.cancel().catch(() => {});
  isStopping.value = loading.value !== null;
}

export function closeAll(): Promise<void> {
  void cancelLoading();
  return change(forgetEverything);
}
