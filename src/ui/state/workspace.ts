import { signal } from "@preact/signals";

export const workspace = signal<typeof import("../shell/workspace") | null>(null);

export async function loadWorkspace(): Promise<void> {
  workspace.value = await import("../shell/workspace").catch(() => {
    throw new Error("The rest of Logsluice couldn't be loaded. Check the connection, and reload the page.");
  });
}

/** Picking or dragging a file takes longer than this does. A failure is met again when a log is opened. */
export function loadWorkspaceOnFirstMove(): void {
  for (const type of ["pointerdown", "keydown", "dragenter"])
    addEventListener(type, () => loadWorkspace().catch(() => {}), { once: true });
}
