interface Scheduler {
  postTask(task: () => void): Promise<void>;
}

/** Lets the thread's waiting messages and events be handled. A timer would, but idles for 4 ms. */
export function letMessagesIn(): Promise<void> {
  const { scheduler } = globalThis as { scheduler?: Scheduler };
  // A channel costs Chromium far more.
  if (scheduler) return scheduler.postTask(() => {});
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}
