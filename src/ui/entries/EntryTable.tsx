import type { ComponentChildren } from "preact";
import type { EntryPlace, EntrySort, TableRow } from "../../protocol/entries";
import { LogText } from "../components/LogText";
import { RowWindow } from "../components/RowWindow";
import { type Sorting, TableHead } from "../components/TableHead";
import { changeView } from "../state/viewing";
import type { PageView } from "../view/page-view";
import { Cell } from "./Cell";
import { type Column, LEAST_SHARED_WIDTH } from "./columns";
import type { useEntryRows } from "./use-rows";

const EXCERPT: Column = { field: "", title: "Found in the line", isNumeric: false, width: null };

interface Props extends Pick<ReturnType<typeof useEntryRows>, "scroll" | "rows" | "total"> {
  view: PageView;
  columns: Column[];
  found: RegExp | null;
  onOpen(place: EntryPlace): void;
}

function sortingBy(by: EntrySort["by"], sort: EntrySort): Sorting {
  return {
    order: sort.by === by ? sort.isAscending : undefined,
    onSort: () => changeView({ entrySort: { by, isAscending: sort.by === by ? !sort.isAscending : by === "time" } }),
  };
}

/** The keyboard opens an entry by its first cell. */
const Opener = ({ isEmpty, children }: { isEmpty: boolean; children: ComponentChildren }) => (
  <button type="button" class="bare opener" aria-label={isEmpty ? "Open the entry" : undefined}>
    {children}
  </button>
);

export function EntryTable({ view, columns: chosen, found, scroll, rows, total, onOpen }: Props) {
  const columns = found ? [...chosen, EXCERPT] : chosen;
  const cellsOf = (row: TableRow) =>
    columns.map((column, place) => {
      const { field, isNumeric } = column;
      const text = row.cells[place] ?? null;
      const content =
        column === EXCERPT ? (
          <span class="raw-lines excerpt">{row.excerpt && <LogText text={row.excerpt} found={found} />}</span>
        ) : (
          <Cell field={field} row={row} text={text} zone={view.zone} found={found} />
        );
      const isEmpty = text === null && field !== "time";
      return (
        <td key={field} class={isNumeric ? "number" : undefined}>
          {place === 0 ? <Opener isEmpty={isEmpty}>{content}</Opener> : content}
        </td>
      );
    });
  const leastWidth = columns.reduce((sum, { width }) => sum + (width ?? LEAST_SHARED_WIDTH), 0);
  return (
    <RowWindow scroll={scroll} class="entries" width={`max(100%, ${leastWidth}px)`}>
      <table aria-rowcount={total + 1} aria-busy={rows.includes(undefined)}>
        <colgroup>
          {columns.map(({ field, width }) => (
            <col key={field} style={{ width: width === null ? undefined : `${width}px` }} />
          ))}
        </colgroup>
        <TableHead
          titles={columns.map(({ title }) => title)}
          isNumeric={(place) => columns[place]?.isNumeric ?? false}
          sortings={columns.map(({ sortKey }) => sortKey && sortingBy(sortKey, view.entrySort))}
        />
        <tbody>
          {rows.map((row, place) => (
            <tr
              key={row ? `${row.place.worker} ${row.place.row}` : place}
              aria-rowindex={scroll.first + place + 2}
              onClick={() => row && onOpen(row.place)}
            >
              {row ? cellsOf(row) : <td colSpan={columns.length} />}
            </tr>
          ))}
        </tbody>
      </table>
    </RowWindow>
  );
}
