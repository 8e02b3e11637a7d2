import { bytes, count } from "../format";
import { cancelLoading } from "../state/opening";
import { isStopping, loading, tasks } from "../state/store";
import { stopTasks } from "../state/tasks";

function Loading() {
  if (!loading.value) return null;
  const { bytesRead, totalBytes, seconds } = loading.value;
  return (
    <div class="progress">
      <progress aria-label="Reading logs" max={totalBytes || 1} value={bytesRead} />
      <span>
        {totalBytes > 0
          ? `${bytes(bytesRead)} of ${bytes(totalBytes)} · ${count(bytesRead / 1e6 / seconds)} MB/s`
          : "Opening…"}
      </span>
      <button type="button" onClick={cancelLoading} disabled={isStopping.value}>
        {isStopping.value ? "Stopping…" : "Cancel"}
      </button>
    </div>
  );
}

export function ProgressBar() {
  return (
    <>
      <Loading />
      {tasks.value.map(({ kind, label, doneBytes, totalBytes }, place) => (
        <div key={place} class="progress">
          <progress aria-label={label} max={totalBytes || 1} value={doneBytes} />
          <span>
            {label}: {bytes(doneBytes)} of {bytes(totalBytes)}
          </span>
          <button type="button" onClick={() => stopTasks(kind)}>
            Stop
          </button>
        </div>
      ))}
    </>
  );
}
