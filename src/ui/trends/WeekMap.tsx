import { WEEKDAYS } from "../../schema/fields";
import type { Tally } from "../../stats/tally";
import { Panel } from "../components/Panel";
import { TableHead } from "../components/TableHead";
import { count, counted } from "../format";
import type { Shown } from "../state/store";
import { addTerms } from "../state/viewing";

const HOURS = Array.from({ length: 24 }, (_, hour) => String(hour).padStart(2, "0"));
const compact = new Intl.NumberFormat("en-US", { notation: "compact" });
const dayName = (day: string) => day.charAt(0).toUpperCase() + day.slice(1);

export function WeekMap({ shown, hours }: { shown: Shown; hours: Tally[] }) {
  const most = Math.max(...hours.map(({ hits }) => hits), 1);
  const days = WEEKDAYS.map((day, place) => ({ day, ofDay: hours.slice(place * 24, (place + 1) * 24) })).filter(
    ({ ofDay }) => ofDay.some(({ hits }) => hits > 0),
  );
  const cell = (day: string, hour: number, { hits, errors }: Tally) => (
    <td key={hour} style={{ "--heat": hits / most }}>
      {hits > 0 && (
        <button
          type="button"
          class="bare"
          title={`${dayName(day)} ${HOURS[hour]}:00: ${counted(hits, "hit")}${shown.logged.status ? `, ${count(errors)} with an error` : ""}`}
          onClick={() => addTerms([`weekday:${day}`, `hour:${hour}`])}
        >
          {compact.format(hits)}
        </button>
      )}
    </td>
  );
  return (
    <Panel title="Hits by weekday and hour" aside={shown.view.zone}>
      <div class="scroll">
        <table class="heat-map">
          <TableHead titles={["Day", ...HOURS]} isNumeric={() => false} />
          <tbody>
            {days.map(({ day, ofDay }) => (
              <tr key={day}>
                <th scope="row">{dayName(day)}</th>
                {ofDay.map((tally, hour) => cell(day, hour, tally))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}
