// Has every chunk exported by the worker that holds its rows, and joins the parts in file order.
import { compileFilter } from "../query/filter";
import { ENTRIES_HEADER, type ExportKind } from "./chunk-export";
import { describeReadError } from "./errors";
import type { LogFile } from "./log-file";
import type { Pool } from "./pool";

export async function exportFiles(files: LogFile[], pool: Pool, kind: ExportKind, filter: string) {
  const statuses = compileFilter(filter);
  const sources = kind === "failures" ? files : files.filter((file) => file.hasEntries);
  let followsHeader = false;
  const tasks = sources.flatMap((file) => {
    // Rows without a header of their own must not fall under another file's.
    const ownHeader = kind === "lines" && followsHeader ? file.layout.w3c?.assumedFields : undefined;
    followsHeader ||= file.segments.some(({ headersSeen }) => headersSeen.fields !== undefined);
    const common = { kind, statuses, fileName: file.name, keepsDateHeaders: file.usesHeaderDate };
    return [...file.numberedSegments()]
      .filter(([segment]) => kind !== "failures" || segment.lines.failed > 0)
      .map(([segment, linesBefore]) => ({
        worker: segment.worker,
        opening: ownHeader && segment.index === 0 ? `#Fields: ${ownHeader}\n` : "",
        job: { ...file.jobFor(segment), ...common, firstRow: segment.rows.first, linesBefore },
      }));
  });

  const parts: Blob[] = [];
  let problem: string | undefined;
  // Every worker is waited for even after a failure, as none may be given another chunk meanwhile.
  await Promise.all(
    [...new Set(tasks.map(({ worker }) => worker))].map(async (worker) => {
      for (const [place, task] of tasks.entries()) {
        if (task.worker !== worker || problem) continue;
        try {
          parts[place] = new Blob([task.opening, await pool.parser(worker).export(task.job)]);
        } catch (error) {
          problem = `${task.job.fileName} ${describeReadError(error)}`;
        }
      }
    }),
  );
  if (problem) throw new Error(problem);
  return new Blob(kind === "entries" ? [ENTRIES_HEADER, ...parts] : parts);
}
