import { offerConversion } from "../convert/offer";
import type { Pickers } from "../files/Pickers";
import { visible } from "../format";
import { LazyRecentList } from "../recent/LazyRecentList";
import { openSample } from "../state/opening";
import { loading, view } from "../state/store";

export function Welcome({ pickers }: { pickers: Pickers }) {
  return (
    <section class="welcome">
      <img src="./icon.svg" alt="" width={48} height={48} />
      <h1>Drop web-server logs anywhere on this page</h1>
      <p>Errors, slow paths and heavy clients, seconds later. There is nothing to configure.</p>
      <div class="actions">
        <button type="button" class="primary" onClick={pickers.files}>
          Choose files
        </button>
        <button type="button" onClick={pickers.folder}>
          Choose a folder
        </button>
        <button type="button" onClick={pickers.text}>
          Paste text
        </button>
        <button type="button" onClick={openSample} disabled={loading.value !== null}>
          Try a sample
        </button>
      </div>
      {view.value.filter && (
        <p class="linked">
          This link's filter will apply: <code>{visible(view.value.filter)}</code>
        </p>
      )}
      <LazyRecentList />
      <dl>
        <div>
          <dt>Private</dt>
          <dd>Your browser reads the files. Nothing is uploaded.</dd>
        </div>
        <div>
          <dt>As you have them</dt>
          <dd>IIS, Apache, nginx, proxies, CDNs and JSON. Packed or plain.</dd>
        </div>
        <div>
          <dt>Exact</dt>
          <dd>Every line is counted, in gigabytes too. No sampling.</dd>
        </div>
      </dl>
      <p class="aside">
        Too much for one machine?
        <button type="button" class="link" onClick={offerConversion}>
          Convert to Parquet
        </button>
      </p>
    </section>
  );
}
