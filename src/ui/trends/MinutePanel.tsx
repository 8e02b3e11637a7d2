import type { Row } from "../../protocol/rows";
import { meanMs, sumTallies } from "../../stats/tally";
import { Chart } from "../charts/Chart";
import type { ChartSpec } from "../charts/spec";
import { Panel } from "../components/Panel";
import { counted, duration } from "../format";
import { addTerms } from "../state/viewing";

const TITLE = "Mean time taken by minute of the hour";
const minuteName = (minute: number) => `:${String(minute).padStart(2, "0")}`;

export function MinutePanel({ minutes }: { minutes: Row<number>[] }) {
  const rows = Array.from({ length: 60 }, (_, minute) => minutes.find(({ key }) => key === minute));
  const values = rows.map((row) => (row ? meanMs(row) : null));
  const spec: ChartSpec = {
    shape: "bars",
    x: { kind: "numbers" },
    series: [{ label: "Mean", tone: "--time-tone", values, overall: meanMs(sumTallies(minutes)) }],
    writeValue: duration,
    isWhole: false,
  };
  return (
    <Panel title={TITLE} aside="UTC">
      <Chart
        spec={spec}
        title={TITLE}
        writePoint={(minute) => `${minuteName(minute)}, ${counted(rows[minute]?.hits ?? 0, "hit")}`}
        onSelect={(first, last) => addTerms([`minute:${first}..${last + 1}`])}
      />
    </Panel>
  );
}
