// Everything that the page shows. Only the files beside this one write to it.
import { computed, signal } from "@preact/signals";
import { DEFAULT_VIEW, type Preview, type Summary } from "../../query/summary";
import { connectEngine } from "../../workers/connect";
import type { Progress } from "../../workers/intake";

export const engine = connectEngine();

/** What has been asked for. The summary's own view is what is on screen. */
export const view = signal(DEFAULT_VIEW);
export const summary = signal<Summary | null>(null);
export const hasEntries = computed(() => (summary.value?.lines.parsed ?? 0) > 0);
export const preview = signal<(Preview & { fileId: number }) | null>(null);
/** Whether the panel for the user's own formats is open, and on which file. */
export const formatsPanel = signal<{ fileId: number | null } | null>(null);

export const loading = signal<(Progress & { seconds: number }) | null>(null);
/** Cancel was pressed, and the chunks under way are being finished. */
export const isStopping = signal(false);
export const exportsUnderWay = signal(0);
export const filterMistake = signal<string | null>(null);
/** What went wrong with the last action, other than with a file. */
export const problem = signal<string | null>(null);
export const notice = signal<string | null>(null);
