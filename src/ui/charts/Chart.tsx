import { type Signal, signal, useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type ChartSpec, plotOf } from "./options";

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

  useLayoutEffect(() => {
    const element = holder.current;
    if (!element) return;
    const onPoint = (index: number | null) => {
      pointed.value = index;
    };
    let plot: ReturnType<typeof plotOf> | undefined;
    // It first reports after layout and before paint, so no chart forces a layout of its own.
    const resizing = new ResizeObserver(([entry]) => {
      const size = { width: Math.floor(entry?.contentRect.width ?? 0), height: entry?.contentRect.height ?? 0 };
      if (!plot) plot = plotOf(spec, element, size, { onPoint, onSelect });
      else if (size.width !== plot.width || size.height !== plot.height) plot.setSize(size);
    });
    resizing.observe(element);
    return () => {
      resizing.disconnect();
      plot?.destroy();
      pointed.value = null;
    };
  }, [spec, isDark.value]);

  return (
    <figure class={onSelect ? "chart selectable" : "chart"}>
      <Legend spec={spec} writePoint={writePoint} pointed={pointed} />
      <div ref={holder} role="img" aria-label={description} />
    </figure>
  );
}
