import { bytes, counted, visible } from "../format";
import { loading, notice, problem, summary } from "../state/store";

const SHOWN_FILE_ERRORS = 5;

export function Messages() {
  const files = summary.value?.files ?? [];
  const errors = files.flatMap((file) => file.error ?? []);
  const unfinished = loading.value ? [] : files.filter((file) => file.partial);
  const total = (figure: "bytesRead" | "size") => bytes(unfinished.reduce((sum, file) => sum + file[figure], 0));
  const which = unfinished.length === 1 ? unfinished[0]?.name : counted(unfinished.length, "file");
  return (
    <>
      {problem.value !== null && (
        <div class="message bad" role="alert">
          {problem.value}
        </div>
      )}
      {errors.length > 0 && (
        <div class="message bad" role="alert">
          {errors.slice(0, SHOWN_FILE_ERRORS).map((error, index) => (
            <p key={index}>{visible(error)}</p>
          ))}
          {errors.length > SHOWN_FILE_ERRORS && (
            <details>
              <summary>And {counted(errors.length - SHOWN_FILE_ERRORS, "more file")}</summary>
              {errors.slice(SHOWN_FILE_ERRORS).map((error, index) => (
                <p key={index}>{visible(error)}</p>
              ))}
            </details>
          )}
        </div>
      )}
      {unfinished.length > 0 && (
        <div class="message caution" role="alert">
          <strong>Partial results.</strong> Reading stopped after {total("bytesRead")} of {total("size")} in {which}.
          Open {unfinished.length === 1 ? "it" : "them"} again to read everything.
        </div>
      )}
      {notice.value !== null && (
        <div class="message" role="status">
          {notice.value}
        </div>
      )}
    </>
  );
}
