import type { Networks } from "../../protocol/networks";
import { Panel } from "../components/Panel";
import { count, counted } from "../format";
import { ClientTable } from "./ClientTable";

export function DoubtfulCrawlers({
  crawlers: { claiming, doubtful, rows },
}: {
  crawlers: NonNullable<Networks["crawlers"]>;
}) {
  return (
    <Panel title="Doubtful crawlers">
      <p class="lead">
        {counted(claiming, "client claims", "clients claim")} to be Google's, Bing's or Apple's crawler.{" "}
        {claiming > 0 && (
          <b>{doubtful === 0 ? "None comes" : counted(doubtful, "comes", "come")} from someone else's network.</b>
        )}
      </p>
      {rows.length > 0 && (
        <ClientTable
          rows={rows}
          columns={[
            { title: "Poses as", cell: ({ crawler }) => crawler },
            { title: "Hits", cell: ({ hits }) => count(hits) },
          ]}
        />
      )}
      {doubtful > 0 && (
        <p class="footnote muted">
          Addresses change hands, so a log much older than the data may wrong a real crawler. A reverse DNS lookup
          settles it.
        </p>
      )}
    </Panel>
  );
}
