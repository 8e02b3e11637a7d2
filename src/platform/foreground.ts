// Lets the service worker's downloads give way to what the user has asked for. The two meet in a Web Lock.

const LOCK = "logsluice foreground";

/** In the page. It lasts until the result is called. */
export function enterForeground(): () => void {
  let leave = () => {};
  const left = new Promise<void>((resolve) => {
    leave = resolve;
  });
  navigator.locks?.request(LOCK, { mode: "shared" }, () => left).catch(() => {});
  return leave;
}

/** Resolves when no page is at work, or once patience has run out. */
export async function afterForeground(patience: AbortSignal): Promise<void> {
  await navigator.locks?.request(LOCK, { signal: patience }, () => {}).catch(() => {});
}
