// Actions that ask something of the open logs.
import { compileFilter, FilterError } from "../../query/filter";
import type { View } from "../../query/summary";
import { messageOf } from "../../workers/errors";
import { perform } from "./activity";
import { engine, filterMistake, preview, problem, summary, view } from "./store";

export async function refreshSummary(): Promise<void> {
  summary.value = await engine.summarize(view.value);
}

export async function showPreview(fileId: number): Promise<void> {
  try {
    const shown = await engine.preview(fileId);
    preview.value = shown && { ...shown, fileId };
  } catch (error) {
    problem.value = messageOf(error);
  }
}

export function changeView(change: Partial<View>): Promise<void> {
  view.value = { ...view.value, frequentPage: 0, ...change };
  return perform(refreshSummary, { raisesRevision: false });
}

export function applyFilter(text: string): Promise<void> {
  return perform(
    async () => {
      try {
        compileFilter(text);
      } catch (error) {
        if (!(error instanceof FilterError)) throw error;
        filterMistake.value = error.message;
        return;
      }
      filterMistake.value = null;
      view.value = { ...view.value, frequentPage: 0, filter: text.trim() };
      await refreshSummary();
    },
    { raisesRevision: true },
  );
}
