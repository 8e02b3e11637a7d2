import { FREQUENT_PAGE_ROWS, type Summary } from "../../query/summary";
import { count, counted } from "../format";
import { NeedsField } from "../parts/NeedsField";
import { Panel } from "../parts/Panel";
import { ERRORS, HITS, RankingTable, topOf } from "../parts/RankingTable";
import { changeView } from "../state/viewing";

const columnsFor = ({ logged }: Summary) => (logged.status ? [HITS, ERRORS] : [HITS]);

export function TopClients({ summary }: { summary: Summary }) {
  return (
    <Panel title="Top clients" aside={topOf(summary.clients)}>
      <NeedsField fields={["client"]} summary={summary}>
        <RankingTable ranking={summary.clients} keyTitle="Client" columns={columnsFor(summary)} />
      </NeedsField>
    </Panel>
  );
}

function Pager({ page, rows }: { page: number; rows: number }) {
  if (rows <= FREQUENT_PAGE_ROWS) return null;
  const last = Math.min(rows, (page + 1) * FREQUENT_PAGE_ROWS);
  return (
    <p class="footnote pager">
      {count(page * FREQUENT_PAGE_ROWS + 1)} to {count(last)}
      <button type="button" disabled={page === 0} onClick={() => changeView({ frequentPage: page - 1 })}>
        Previous
      </button>
      <button type="button" disabled={last === rows} onClick={() => changeView({ frequentPage: page + 1 })}>
        Next
      </button>
    </p>
  );
}

function changeThreshold(input: HTMLInputElement): void {
  if (input.reportValidity()) void changeView({ frequentAbove: input.valueAsNumber });
}

export function FrequentClients({ summary }: { summary: Summary }) {
  const { frequentClients, view, logged } = summary;
  const threshold = logged.client && (
    <label>
      More hits than{" "}
      <input
        type="number"
        min={0}
        required
        defaultValue={view.frequentAbove}
        onChange={(event) => changeThreshold(event.currentTarget)}
      />
    </label>
  );
  return (
    <Panel title="Frequent clients" aside={threshold}>
      <NeedsField fields={["client"]} summary={summary}>
        <p class="lead">
          <b>{counted(frequentClients.count, "client")}</b> {frequentClients.count === 1 ? "has" : "have"} more than{" "}
          {counted(view.frequentAbove, "hit")}
        </p>
        {frequentClients.count > 0 && (
          <div class="fills" key={view.frequentPage}>
            <RankingTable ranking={frequentClients} keyTitle="Client" columns={columnsFor(summary)} />
          </div>
        )}
        <Pager page={view.frequentPage} rows={frequentClients.count} />
      </NeedsField>
    </Panel>
  );
}
