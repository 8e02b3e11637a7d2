import type { ReadonlySignal } from "@preact/signals";
import { DASHES } from "./options";
import { fullestCell } from "./painting";
import type { ChartProps, ChartSpec, Pointed } from "./spec";

function Swatch({ spec, place }: { spec: ChartSpec; place: number }) {
  const isLine = spec.shape === "line";
  return (
    <svg width={isLine ? 18 : 8} height={8} aria-hidden="true" style={{ stroke: `var(${spec.series[place]?.tone})` }}>
      <path d="M0 4h18" stroke-width={isLine ? 2 : 8} stroke-dasharray={isLine ? DASHES[place]?.join() : undefined} />
    </svg>
  );
}

function HeatKey({ spec, at }: { spec: ChartSpec; at: Pointed | null }) {
  const row = at && spec.series[at.row];
  return row ? (
    <span>
      {row.label}: <b>{spec.writeValue(row.values[at.index] ?? null)}</b>
    </span>
  ) : (
    <span>
      Hits in a cell: 1 <i class="shades" /> {spec.writeValue(fullestCell(spec))}
    </span>
  );
}

export function Legend({ spec, writePoint, pointed }: ChartProps & { pointed: ReadonlySignal<Pointed | null> }) {
  const at = pointed.value;
  return (
    <figcaption>
      {spec.shape === "heat" ? (
        <HeatKey spec={spec} at={at} />
      ) : (
        spec.series.map(({ label, name, values, overall, isUndrawn }, place) => (
          <span key={place}>
            {!isUndrawn && <Swatch spec={spec} place={place} />}
            {name ?? label}{" "}
            <b style={{ minWidth: `${spec.writeValue(overall).length}ch` }}>
              {spec.writeValue(at ? (values[at.index] ?? null) : overall)}
            </b>
          </span>
        ))
      )}
      {at && <time>{writePoint(at.index)}</time>}
    </figcaption>
  );
}
