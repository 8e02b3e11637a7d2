import { BarTable, type Column } from "../components/BarTable";
import { ValueText } from "../lists/ValueText";

interface Props<Row> {
  rows: Row[];
  columns: Column<Row>[];
  size?(row: Row): number;
  /** The terms that a row's figures also depend on. */
  beside?(row: Row): string;
  whenEmpty?: string;
}

export function ClientTable<Row extends { key: string; hits: number }>({
  size,
  beside,
  whenEmpty = "",
  ...table
}: Props<Row>) {
  return (
    <BarTable<Row>
      {...table}
      keyTitle="Client"
      keyCell={({ key }) => <ValueText field="client" value={key} />}
      filter={(row) => ({ field: "client", value: row.key, beside: beside?.(row) })}
      size={size ?? (({ hits }) => hits)}
      whenEmpty={whenEmpty}
    />
  );
}
