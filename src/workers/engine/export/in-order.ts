import type { Task } from "../tasks";

/** Runs some steps side by side, and hands on their results in order. `bytes` are those of the logs that a step covers. */
export async function* inOrder<Step extends { bytes: number }, Result>(
  steps: Step[],
  run: (step: Step) => Promise<Result>,
  { atOnce, label }: { atOnce: number; label: string },
  task: Task,
): AsyncGenerator<Result> {
  const total = steps.reduce((sum, { bytes }) => sum + bytes, 0);
  const begin = (step: Step) => {
    const result = run(step);
    // Its failure is met when its turn comes.
    result.catch(() => {});
    return result;
  };
  const ahead = steps.slice(0, atOnce).map(begin);
  let done = 0;
  for (const [place, { bytes }] of steps.entries()) {
    task.onProgress(label, done, total);
    yield await (ahead.shift() as Promise<Result>);
    task.signal.throwIfAborted();
    done += bytes;
    const next = steps[place + atOnce];
    if (next) ahead.push(begin(next));
  }
}
