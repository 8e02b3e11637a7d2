// Actions that save a file.
import { buildReport } from "../../export/report";
import { ERRORS_ONLY } from "../../query/filter";
import { messageOf } from "../../workers/errors";
import { whenIdle } from "./activity";
import { engine, exportsUnderWay, problem, summary, view } from "./store";

/** The browser reads the blob after the click, and doesn't say when it has begun. */
const URL_LIFETIME_MS = 60_000;

export function download(name: string, content: Blob): void {
  const url = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), URL_LIFETIME_MS);
}

/** Waits for loading to end, so that an export is partial only if the data set is; its name then says so. */
async function save(stem: string, extension: string, make: () => Promise<Blob>): Promise<void> {
  exportsUnderWay.value++;
  try {
    await whenIdle();
    const isPartial = summary.value?.partial;
    download(`logsluice-${stem}${isPartial ? "-partial" : ""}.${extension}`, await make());
  } catch (error) {
    problem.value = `Nothing was saved. ${messageOf(error)}`;
  } finally {
    exportsUnderWay.value--;
  }
}

export const saveReport = () =>
  save("report", "json", async () => {
    if (!summary.value) throw new Error("No log is open.");
    return new Blob([`${JSON.stringify(buildReport(summary.value), null, 2)}\n`]);
  });
export const saveLines = () => save("lines", "log", () => engine.export("lines", view.value.filter));
export const saveEntries = () => save("entries", "csv", () => engine.export("entries", view.value.filter));
export const saveErrorLines = () =>
  save("errors", "log", () => engine.export("lines", `${view.value.filter} ${ERRORS_ONLY}`));
export const saveFailedLines = () => save("failed-lines", "txt", () => engine.export("failures", ""));
