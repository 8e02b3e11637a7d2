// A page of the table of entries.
import { patternOfSearches, searchesIn } from "../../../filter/searches";
import { type EntriesPage, type EntriesRequest, LINE_COLUMN, MOST_COLUMNS } from "../../../protocol/entries";
import { builtInNamed } from "../../../schema/fields";
import { isField, loggedNamed } from "../../../schema/logged-fields";
import type { Analysis } from "../analysis/analysis";
import { EntryOrder } from "../analysis/entry-order";
import type { Snapshot } from "../analysis/snapshot";
import type { Answerer } from "../analysis/topics";
import { prepareDimensions } from "../dimensions";
import { cellsOf } from "../entries/cells";
import { usualColumns } from "../entries/usual-columns";

const [CHARACTERS_BEFORE, CHARACTERS_IN_EXCERPT] = [10, 120];

const isColumn = (name: string, { described }: Snapshot) => name === LINE_COLUMN || isField(name, described.fields);

function excerptOf(line: string | undefined, pattern: RegExp | null): string | null {
  const at = pattern && line ? line.search(pattern) : -1;
  const start = Math.max(at - CHARACTERS_BEFORE, 0);
  return at < 0 ? null : `${start > 0 ? "…" : ""}${line?.slice(start, start + CHARACTERS_IN_EXCERPT)}`;
}

async function answer(
  analysis: Analysis,
  { sort, first, count, columns: asked }: EntriesRequest,
): Promise<EntriesPage> {
  const { snapshot, scope, described } = analysis;
  const usualName = (name: string) => builtInNamed(name) ?? loggedNamed(name, described.fields)?.filterName ?? name;
  const known = [...new Set(asked.filter((name) => isColumn(name, snapshot)).map(usualName))].slice(0, MOST_COLUMNS);
  const unknown = asked.filter((name) => !isColumn(name, snapshot));
  const columns = known.length > 0 ? known : await usualColumns(analysis);
  const searches = searchesIn(await snapshot.termsOf(scope.filter, scope.zone));
  const pattern = patternOfSearches(searches);

  const stored = await (await EntryOrder.of(analysis, sort)).rows(first, count);
  const [{ byColumn, lines, problems }, names] = await Promise.all([
    cellsOf(analysis, stored, columns, pattern !== null),
    columns.includes("agent") ? import("../entries/agent-name") : null,
  ]);
  const rows = stored.map((row, place) => ({
    ...row,
    cells: byColumn.map((texts) => texts[place] ?? null),
    agentName: (row.agent && names?.agentNameOf(row.agent)) ?? null,
    excerpt: excerptOf(lines[place], pattern),
  }));
  const missing = unknown.map((name) => `These logs have no field “${name}”.`);
  return { columns, rows, searches, problems: [...missing, ...problems] };
}

export const topic: Answerer<"entries"> = {
  async read(snapshot, { columns }) {
    // It may be a JSON key that the sample missed.
    if (!columns.every((name) => isColumn(name, snapshot))) await snapshot.findKeys();
    await prepareDimensions(columns);
  },
  answer,
};
