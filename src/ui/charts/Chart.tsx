import { type Signal, signal, useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type ChartSpec, frameOf } from "./options";
import { Plot } from "./plot";

// A canvas doesn't follow CSS variables, so it is drawn again when the theme changes.
const darkScheme = matchMedia("(prefers-color-scheme: dark)");
export const isDark = signal(darkScheme.matches);
darkScheme.addEventListener("change", () => {
  isDark.value = darkScheme.matches;
});

interface Props {
  spec: ChartSpec;
  description: string;
  /** Names the stretch that a point covers. */
  writePoint(index: number): string;
  /** Hears of a drag over some points, or a click on one. */
  onSelect?(first: number, last: number): void;
}

function Legend({ spec, writePoint, pointed }: Omit<Props, "description"> & { pointed: Signal<number | null> }) {
  const index = pointed.value;
  return (
    <figcaption>
      {spec.series.map(({ label, tone, values, overall }) => (
        <span key={label} style={{ "--tone": `var(${tone})` }}>
          {label} <b>{spec.writeValue(index === null ? overall : (values[index] ?? null))}</b>
        </span>
      ))}
      {index !== null && <time>{writePoint(index)}</time>}
    </figcaption>
  );
}

export function Chart({ spec, description, writePoint, onSelect }: Props) {
  const holder = useRef<HTMLDivElement>(null);
  const pointed = useSignal<number | null>(null);

  const plot = useRef<Plot | null>(null);
  const onPoint = (index: number | null) => {
    pointed.value = index;
  };
  const content = { spec, onPoint, onSelect };

  useLayoutEffect(() => {
    plot.current = holder.current && new Plot(holder.current, content);
    return () => plot.current?.destroy();
  }, [frameOf(spec), isDark.value]);
  useLayoutEffect(() => {
    plot.current?.show(content);
    pointed.value = null;
  }, [spec]);

  return (
    <figure class={onSelect ? "chart selectable" : "chart"}>
      <Legend spec={spec} writePoint={writePoint} pointed={pointed} />
      <div ref={holder} role="img" aria-label={description} />
    </figure>
  );
}
