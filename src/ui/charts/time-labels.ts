import { instant } from "../format";

const [MINUTE, DAY] = [60_000, 86_400_000];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** On one line. A tick names its day, or its year, only where that differs from the tick before. */
export function timeLabels(ticks: number[], stepMs: number, zone: string): string[] {
  const parts = ticks.map((tick) => instant(tick, zone).split(/[- ]/));
  return parts.map(([year = "", month = "", day = "", clock = ""], place) => {
    const [yearBefore, monthBefore, dayBefore] = parts[place - 1] ?? [];
    const monthName = MONTHS[Number(month) - 1] ?? "";
    const date = stepMs >= 28 * DAY ? monthName : `${Number(day)} ${monthName}`;
    if (stepMs >= 365 * DAY) return year;
    if (stepMs >= DAY) return year === yearBefore ? date : `${date} ${year}`;
    const time = stepMs >= MINUTE ? clock.slice(0, 5) : clock;
    if (clock === "00:00:00") return date;
    return stepMs < MINUTE || (day === dayBefore && month === monthBefore) ? time : `${date} ${time}`;
  });
}
