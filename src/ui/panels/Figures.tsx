import type { Summary } from "../../protocol/summary";
import { sumTallies } from "../../stats/tally";
import { type Figure, FigureList } from "../components/FigureList";
import { Panel } from "../components/Panel";
import { bytes, count, duration, share } from "../format";
import { addTerms } from "../state/viewing";

const sizeFigure = (name: string, value: number | null = null): Figure => [
  name,
  bytes(value),
  value === null ? undefined : `${count(value)} bytes`,
];

/** Says so where some entries lack the field, and so stay out of its figures. */
function coverage(withField: number, all: number): string | null {
  return withField > 0 && withField < all ? `of ${count(withField)} that have it` : null;
}

function errorFigure({ statuses, total }: Summary, digit: 4 | 5): Figure {
  const { hits } = sumTallies(statuses.filter(({ key }) => Math.floor((key ?? 0) / 100) === digit));
  const shown = (
    <button type="button" class="bare" disabled={hits === 0} onClick={() => addTerms([`status:${digit}xx`])}>
      <span class={hits === 0 ? undefined : digit === 5 ? "bad-text" : "caution-text"}>{count(hits)}</span>
    </button>
  );
  return [
    `${digit}xx · ${share(hits, total.hits)}`,
    shown,
    digit === 5 ? "The server failed" : "The request was refused",
  ];
}

export function Figures({ summary }: { summary: Summary }) {
  const { total, logged, clients, paths, bytes: size, durationMs: time } = summary;
  const traffic: Figure[] = [["Entries", count(total.hits)]];
  if (logged.client) traffic.push(["Clients", count(clients.count), "Unique clients"]);
  if (logged.path) traffic.push(["Paths", count(paths.count), "Unique paths"]);
  return (
    <div class="key-figures">
      <Panel title="Traffic">
        <FigureList figures={traffic} />
      </Panel>
      {logged.status && (
        <Panel title="Errors">
          <FigureList figures={[errorFigure(summary, 5), errorFigure(summary, 4)]} />
        </Panel>
      )}
      {logged.duration && (
        <Panel title="Time taken" aside={coverage(total.timed, total.hits)}>
          <FigureList
            figures={[
              ["Mean", duration(time?.mean ?? null)],
              ["Median", duration(time?.p50 ?? null), "Within 1%"],
              ["p95", duration(time?.p95 ?? null), "Within 1%"],
              ["p99", duration(time?.p99 ?? null), "Within 1%"],
              ["Max", duration(time?.max ?? null)],
            ]}
          />
        </Panel>
      )}
      {logged.bytes && (
        <Panel title="Response size" aside={coverage(total.sized, total.hits)}>
          <FigureList
            figures={[
              sizeFigure("Total", size?.sum),
              sizeFigure("Mean", size?.mean),
              sizeFigure("Min", size?.min),
              sizeFigure("Max", size?.max),
            ]}
          />
        </Panel>
      )}
    </div>
  );
}
