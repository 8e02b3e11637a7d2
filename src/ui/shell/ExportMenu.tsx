import { Menu, MenuItem } from "../components/Menu";
import { offerConversion } from "../convert/offer";
import { saveAllFields, saveEntries, saveLines, savePage, saveParquet, saveReport } from "../state/saving";
import { exportsUnderWay } from "../state/store";

const EXPORTS = [
  { id: "export-report", name: "Report", about: "The figures and top lists, as JSON", save: saveReport },
  { id: "export-lines", name: "Lines", about: "The matching lines, just as logged", save: saveLines },
  { id: "export-entries", name: "Entries", about: "A row for each matching entry, as CSV", save: saveEntries },
  { id: "export-parquet", name: "Parquet", about: "The same rows, typed, for Spark or Power BI", save: saveParquet },
  {
    id: "export-entries-all",
    name: "Entries, with all fields",
    about: "The other logged fields follow the usual columns",
    save: saveAllFields("entries"),
  },
  {
    id: "export-parquet-all",
    name: "Parquet, with all fields",
    about: "The same rows, typed",
    save: saveAllFields("parquet"),
  },
  {
    id: "convert",
    name: "Convert to Parquet",
    about: "Logs of any size, into a folder by day",
    save: offerConversion,
  },
  {
    id: "export-document",
    name: "A report to send…",
    about: "The findings and chosen views, as HTML that prints",
    save: async () => (await import("../sending/ReportDialog")).showReportDialog(),
  },
  {
    id: "export-page",
    name: "This view",
    about: "One HTML file to share; it needs no log",
    save: () => savePage(false),
  },
  {
    id: "export-page-masked",
    name: "This view, masked",
    about: "The same without addresses and user names",
    save: () => savePage(true),
  },
];

export function ExportMenu() {
  return (
    <Menu title={exportsUnderWay.value > 0 ? "Saving…" : "Export"}>
      {EXPORTS.map(({ id, name, about, save }) => (
        <MenuItem key={id} testId={id} name={name} about={about} onChoose={save} />
      ))}
    </Menu>
  );
}
