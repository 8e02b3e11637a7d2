// The order of the comparison's rows. The address holds it among the unfolded parts, as in `open=compare.3.desc`.
import { changeLook } from "../state/viewing";

const WRITTEN = /^compare\.(\d)\.(asc|desc)$/;

export function sortIn(unfolded: string[]): { column: number; isAscending: boolean } {
  const [, column = "1", direction] = unfolded.map((name) => WRITTEN.exec(name)).find(Boolean) ?? [];
  return { column: Number(column), isAscending: direction === "asc" };
}

export function sortBy(unfolded: string[], column: number, isAscending: boolean): void {
  const others = unfolded.filter((name) => !WRITTEN.test(name));
  changeLook({ unfolded: [...others, `compare.${column}.${isAscending ? "asc" : "desc"}`] });
}
