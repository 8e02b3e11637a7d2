import { PreviewPanel } from "../panels/PreviewPanel";
import { openSample } from "../state/opening";
import { loading, summary } from "../state/store";

export function Welcome({ onPickFiles }: { onPickFiles(): void }) {
  return (
    <>
      <section class="welcome">
        <img src="./icon.svg" alt="" width={48} height={48} />
        <h1>Drop web-server logs anywhere on this page</h1>
        <p>Errors, slow paths and heavy clients, seconds later. There is nothing to configure.</p>
        <div class="actions">
          <button type="button" class="primary" onClick={onPickFiles}>
            Choose files
          </button>
          <button type="button" onClick={openSample} disabled={loading.value !== null}>
            Try a sample
          </button>
        </div>
        <dl>
          <div>
            <dt>Private</dt>
            <dd>Your browser reads the files. Nothing is uploaded.</dd>
          </div>
          <div>
            <dt>IIS, Apache, nginx</dt>
            <dd>W3C, common and combined logs, known by their content.</dd>
          </div>
          <div>
            <dt>Exact</dt>
            <dd>Every line is counted, in gigabytes too. No sampling.</dd>
          </div>
        </dl>
      </section>
      <PreviewPanel files={summary.value?.files ?? []} />
    </>
  );
}
