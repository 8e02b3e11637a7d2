import { type Profile, VISITS_PER_PAGE, type Visit } from "../../protocol/visits";
import { Pager } from "../components/Pager";
import { Panel } from "../components/Panel";
import { counted, instant, timeSpan } from "../format";
import { ValueText } from "../lists/ValueText";
import type { Shown } from "../state/store";
import { changeView } from "../state/viewing";
import { showEntries } from "./show-entries";
import { lengthOf } from "./VisitFigures";

const HEIGHT = 24;
/** A single hit stays visible beside a burst. */
const LEAST_HEIGHT = 5;

const sum = (numbers: number[]) => numbers.reduce((all, each) => all + each, 0);

function Strip({ visit: { hits, errors, first, last }, zone }: { visit: Visit; zone: string }) {
  const most = Math.max(...hits);
  const heightOf = (place: number) => LEAST_HEIGHT + ((HEIGHT - LEAST_HEIGHT) * (hits[place] ?? 0)) / most;
  const barsOf = (amounts: number[]) =>
    amounts
      .map((amount, place) =>
        amount ? `M${place + 0.5} ${HEIGHT}v-${(heightOf(place) * amount) / (hits[place] ?? 1)}` : "",
      )
      .join("");
  const [from, to] = timeSpan(first, last, zone).split(" to ");
  return (
    <div class="strip">
      <svg viewBox={`0 0 ${hits.length} ${HEIGHT}`} preserveAspectRatio="none" role="img">
        <title>{`Hits from ${timeSpan(first, last, zone)}, at most ${most} at a time`}</title>
        <path d={barsOf(hits)} />
        <path d={barsOf(errors)} class="errors" />
      </svg>
      <small>{from?.slice(11)}</small>
      <small>{to}</small>
    </div>
  );
}

function Fact({ name, field, text }: { name: string; field: string; text: string | null | false }) {
  return text ? (
    <div>
      <dt>{name}</dt>
      <dd>
        <ValueText field={field} value={text} />
      </dd>
    </div>
  ) : null;
}

interface Props {
  shown: Shown;
  profile: Profile;
  showsClients: boolean;
}

export function VisitTimelines({ shown: { view }, profile: { visits, tally, lists }, showsClients }: Props) {
  const itemOf = (visit: Visit) => {
    const { first, last, client, agent, source, entryPage, exitPage, hits, errors, terms } = visit;
    return (
      <li key={terms.join()}>
        <p>
          <button type="button" class="link" title="Show this visit's entries" onClick={() => showEntries(terms)}>
            {instant(first, view.zone)}
          </button>
          <span class="muted">
            {lengthOf(last - first)}, {counted(sum(hits), "hit")}
            {sum(errors) > 0 && `, ${counted(sum(errors), "error")}`}
          </span>
        </p>
        <Strip visit={visit} zone={view.zone} />
        <dl>
          <Fact name="Client" field="client" text={showsClients && client} />
          <Fact name="Agent" field="agent" text={lists.agent.count > 1 && agent} />
          <Fact name="From" field="referrer" text={source} />
          <Fact name={entryPage === exitPage ? "Page" : "Entry"} field="path" text={entryPage} />
          <Fact name="Exit" field="path" text={entryPage !== exitPage && exitPage} />
        </dl>
      </li>
    );
  };
  return (
    <Panel title="Visits" aside={`the latest first, in ${view.zone}`}>
      <ol class="visit-timelines">{visits.map(itemOf)}</ol>
      <Pager
        page={view.page}
        size={VISITS_PER_PAGE}
        rows={tally.visits}
        onTurn={(page) => changeView({ page }, { isStep: false })}
      />
    </Panel>
  );
}
