// The chosen range, over the chart of the whole log. It is dragged by its middle or by either end.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Range } from "../../filter/measures";
import type { TimeAxis } from "../../stats/time-axis";
import { instant, timeSpan } from "../format";
import { view } from "../state/store";
import { rangeIn } from "../state/time-range";
import { choose, spanOf } from "./moves";
import { lengthOf, moved, withEnd, withEndStepped, within } from "./ranges";

const DIRECTIONS: Record<string, 1 | -1> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };
const ENDS = [
  [0, "Start of the range"],
  [1, "End of the range"],
] as const;

export function Brush({ axis: { edges, stepMs }, chosen, zone }: { axis: TimeAxis; chosen: Range; zone: string }) {
  const whole = spanOf(edges);
  const applied = within(chosen, whole);
  const [dragged, setDragged] = useState<Range | null>(null);
  const track = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => setDragged(null), [chosen]);
  const range = dragged ?? applied;

  const dragBy = (rangeAfter: (millis: number) => Range) => (down: PointerEvent) => {
    if (down.button !== 0) return;
    const grip = down.currentTarget as HTMLElement;
    const millisPerPixel = lengthOf(whole) / (track.current?.clientWidth ?? 1);
    const rangeAt = ({ clientX }: PointerEvent) =>
      clientX === down.clientX ? applied : rangeAfter((clientX - down.clientX) * millisPerPixel);
    down.stopPropagation();
    grip.setPointerCapture(down.pointerId);
    grip.onpointermove = (move) => setDragged(rangeAt(move));
    grip.onpointercancel = grip.onpointerup = (up) => {
      grip.onpointermove = grip.onpointerup = grip.onpointercancel = null;
      if (up.type === "pointerup" && rangeAt(up).join() !== applied.join()) choose(rangeAt(up), whole);
      else setDragged(null);
    };
  };
  const stepEnd = (end: 0 | 1) => (event: KeyboardEvent) => {
    const direction = DIRECTIONS[event.key];
    if (!direction || event.altKey || event.metaKey) return;
    event.preventDefault();
    choose(withEndStepped(within(rangeIn(view.value), whole), end, direction, edges), whole);
  };
  const percent = (millis: number) => `${(100 * millis) / lengthOf(whole)}%`;

  return (
    <div class="brush" ref={track}>
      <div class="outside" style={{ width: percent(range[0] - whole[0]) }} />
      <div
        class="chosen"
        style={{ width: percent(lengthOf(range)) }}
        onPointerDown={dragBy((millis) => moved(applied, Math.round(millis / stepMs) * stepMs, whole))}
      >
        {ENDS.map(([end, name]) => (
          <div
            key={name}
            role="slider"
            tabIndex={0}
            aria-label={name}
            aria-valuemin={0}
            aria-valuemax={lengthOf(whole)}
            aria-valuenow={range[end] - whole[0]}
            aria-valuetext={instant(range[end], zone)}
            title={instant(range[end], zone)}
            onPointerDown={dragBy((millis) => withEnd(applied, end, applied[end] + millis, edges))}
            onKeyDown={stepEnd(end)}
          />
        ))}
      </div>
      <div class="outside" style={{ flex: 1 }} />
      {dragged && <output>{timeSpan(...dragged, zone)}</output>}
    </div>
  );
}
