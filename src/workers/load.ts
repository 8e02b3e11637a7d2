// Hands chunks to the pool: each worker takes the next one as soon as it is free.
import { describeReadError } from "./errors";
import type { LogFile } from "./log-file";
import type { PoolMember } from "./parser";

/** After an abort, the chunks under way are finished and no others are begun. */
export async function loadFiles(files: LogFile[], pool: PoolMember[], signal: AbortSignal): Promise<void> {
  let next = 0;

  // A worker stays with a file until it has no chunk to give, so whoever finds a wrong guess mends it.
  async function drain(file: LogFile, parser: PoolMember, worker: number): Promise<void> {
    while (!signal.aborted && !file.problem) {
      const assignment = file.ledger.nextAssignment();
      if (!assignment) return;
      try {
        file.ledger.record({ ...assignment, ...(await parser.parse(file.jobFor(assignment))), worker });
      } catch (error) {
        file.problem = describeReadError(error);
      }
    }
  }

  await Promise.all(
    pool.map(async (parser, worker) => {
      for (let index = next; index < files.length; index = next) {
        await drain(files[index] as LogFile, parser, worker);
        next = Math.max(next, index + 1);
      }
    }),
  );
}
