import { type Remote, wrap } from "comlink";

type Methods = Record<PropertyKey, (...args: unknown[]) => Promise<unknown>>;

/** Comlink would wait for ever on a worker that failed. Calls through this proxy are rejected instead. */
export function remoteOf<Api>(worker: Worker): Remote<Api> {
  const remote = wrap<Api>(worker) as unknown as Methods;
  const waiting = new Set<(error: Error) => void>();
  let failure: Error | undefined;
  worker.addEventListener("error", (event) => {
    failure = new Error(`A background worker failed (${event.message || "it didn't load"}). Reload the page.`);
    for (const reject of waiting) reject(failure);
  });
  const call = (method: PropertyKey, args: unknown[]) =>
    new Promise((resolve, reject) => {
      if (failure) return reject(failure);
      waiting.add(reject);
      remote[method]?.(...args)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  const get =
    (_: object, method: PropertyKey) =>
    (...args: unknown[]) =>
      call(method, args);
  return new Proxy({}, { get }) as Remote<Api>;
}
