// Hits by referrer, those of other sites apart from the site's own.
import type { ListRow } from "../../protocol/rows";
import type { Sources } from "../../protocol/visits";
import { BarTable } from "../components/BarTable";
import { LogText } from "../components/LogText";
import { Panel } from "../components/Panel";
import { ShortList } from "../components/ShortList";
import { count, counted, visible } from "../format";
import { AllButton } from "../lists/AllButton";
import { ValueText } from "../lists/ValueText";
import type { Shown } from "../state/store";

const HITS = [
  { title: "Hits", cell: ({ hits }: ListRow) => count(hits) },
  { title: "Errors", cell: ({ errors }: ListRow) => count(errors) },
];

export function Referrers({ shown, referrers }: { shown: Shown } & Pick<Sources, "referrers">) {
  const table = (rows: ListRow[]) => (
    <BarTable
      rows={rows}
      keyTitle="Referrer"
      keyCell={({ key }) => <ValueText field="referrer" value={key} />}
      filter={({ key }) => ({ field: "referrer", value: key })}
      size={({ hits }) => hits}
      columns={shown.logged.status ? HITS : HITS.slice(0, 1)}
      whenEmpty="No other site refers these entries."
    />
  );
  return (
    <Panel title="Referrers" aside={`${counted(referrers.count, "page")} of other sites`} isWide>
      <ShortList name="referrers" title="Referrers" rows={referrers.rows} table={table}>
        <AllButton id="referrers" title="Referrers" />
      </ShortList>
    </Panel>
  );
}

export function OwnSites({ own }: Pick<Sources, "own">) {
  const inferred = own.filter(({ isLogged }) => !isLogged).map(({ key }) => visible(key));
  const table = (rows: Sources["own"]) => (
    <BarTable
      rows={rows}
      keyTitle="Site"
      keyCell={({ key }) => <LogText text={key} />}
      filter={({ key }) => ({ field: "site", value: key })}
      size={({ hits }) => hits}
      columns={[{ title: "Hits", cell: ({ hits }) => count(hits) }]}
      whenEmpty="None was found in these entries."
    />
  );
  return (
    <Panel title="Referrals from the site itself">
      <ShortList name="own" title="Referrals from the site itself" rows={own} table={table} />
      {inferred.length > 0 && (
        <p class="footnote muted">
          Taken for the site's own, by the pages and scripts that these logs serve: {inferred.join(", ")}.
        </p>
      )}
    </Panel>
  );
}
