// How the columns of the table of entries are named and laid out.
import { type EntriesPage, type EntrySort, LINE_COLUMN } from "../../protocol/entries";
import { builtInNamed, infoOf } from "../../schema/fields";
import { type LoggedField, loggedNamed } from "../../schema/logged-fields";
import { visible } from "../format";
import { changeView } from "../state/viewing";

export interface Column {
  field: string;
  title: string;
  isNumeric: boolean;
  sortKey?: EntrySort["by"];
  /** In pixels. Null for one that shares the room that is left. */
  width: number | null;
}

const TITLES = new Map([
  ["url", "Path and query"],
  ["bytes", "Size"],
  ["duration", "Time taken"],
  ["asn", "ASN"],
  ["asn_name", "Operator"],
]);
const SORTED: [field: EntrySort["by"], width: number][] = [
  ["time", 184],
  ["bytes", 76],
  ["duration", 96],
];
export const LEAST_SHARED_WIDTH = 210;
const [CHARACTER_PIXELS, PADDING] = [7.3, 18];
const LONGEST_FIXED = 30;
/** Later rows may well have longer ones than the first. */
const LEAST_CHARACTERS = new Map([
  ["client", 15],
  ["agent", 20],
  ["line", 9],
]);

export function titleOf(field: string): string {
  const isOurs = builtInNamed(field) || field === LINE_COLUMN;
  const words = field.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
  return TITLES.get(field) ?? (isOurs ? words : visible(field));
}

export function columnsOf({ columns, rows }: EntriesPage, fields: LoggedField[]): Column[] {
  return columns.map((field, place) => {
    const title = titleOf(field);
    const [sortKey, width] = SORTED.find(([name]) => name === field) ?? [];
    if (sortKey && width) return { field, title, isNumeric: field !== "time", sortKey, width };
    const lengths = rows.map((row) => ((field === "agent" && row.agentName) || row.cells[place])?.length ?? 0);
    const longest = Math.max(title.length, LEAST_CHARACTERS.get(field) ?? 0, ...lengths);
    const isShared = field !== "agent" && (longest > LONGEST_FIXED || (infoOf(field).isUrl && builtInNamed(field)));
    return {
      field,
      title,
      isNumeric: field === LINE_COLUMN || loggedNamed(field, fields)?.kind === "number",
      width: isShared ? null : Math.ceil(Math.min(longest, LONGEST_FIXED) * CHARACTER_PIXELS + PADDING),
    };
  });
}

export const showColumns = (columns: string[]) => changeView({ columns });
