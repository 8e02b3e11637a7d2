// Has every chunk exported by the worker that holds its rows, and joins the parts in file order.
import { compileFilter } from "../query/filter";
import { ENTRIES_HEADER, type ExportKind } from "./chunk-export";
import { describeReadError } from "./errors";
import type { LogFile } from "./log-file";
import type { PoolMember } from "./parser";

export async function exportFiles(files: LogFile[], pool: PoolMember[], kind: ExportKind, filter: string) {
  const statuses = compileFilter(filter);
  const sources = kind === "failures" ? files : files.filter((file) => file.hasEntries);
  const tasks = sources.flatMap((file) => {
    const common = { kind, statuses, fileName: file.file.name, keepsDateHeaders: file.usesHeaderDate };
    return [...file.numberedSegments()]
      .filter(([segment]) => kind !== "failures" || segment.lines.failed > 0)
      .map(([segment, linesBefore]) => ({
        worker: segment.worker,
        job: { ...file.jobFor(segment), ...common, firstRow: segment.rows.first, linesBefore },
      }));
  });

  const parts: Blob[] = [];
  let problem: string | undefined;
  // Every worker is waited for even after a failure, as none may be given another chunk meanwhile.
  await Promise.all(
    pool.map(async (parser, worker) => {
      for (const [place, task] of tasks.entries()) {
        if (task.worker !== worker || problem) continue;
        try {
          parts[place] = await parser.export(task.job);
        } catch (error) {
          problem = `${task.job.fileName} ${describeReadError(error)}`;
        }
      }
    }),
  );
  if (problem) throw new Error(problem);
  return new Blob(kind === "entries" ? [ENTRIES_HEADER, ...parts] : parts);
}
