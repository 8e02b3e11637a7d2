// The databases that the user keeps in the browser: one value for each job, in IndexedDB. Whatever one version of this
// accepts, every later one must.
import type { Job } from "../../../../protocol/networks";

export interface Kept {
  name: string;
  content: Blob;
}

const DATABASE = "logsluice.addresses";
const STORE = "databases";
const VERSION = 1;

export const writeKept = ({ name, content }: Kept) => ({ version: VERSION, name, content });

/** Null if there is none. Throws if it is damaged, or of a later version. */
export function readKept(stored: unknown): Kept | null {
  if (stored === undefined) return null;
  const { version, name, content } = (stored ?? {}) as Record<string, unknown>;
  if (version === VERSION && typeof name === "string" && content instanceof Blob) return { name, content };
  throw new Error("It is damaged, or comes from a newer version of Logsluice.");
}

/** Only the end of a transaction tells that there was room. */
function withStore(mode: IDBTransactionMode, use: (store: IDBObjectStore) => IDBRequest): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(DATABASE);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction(STORE, mode);
      const request = use(transaction.objectStore(STORE));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  });
}

/** Opening would create it, though the user has asked for nothing to be kept. */
async function exists(): Promise<boolean> {
  try {
    return (await indexedDB.databases()).some(({ name }) => name === DATABASE);
  } catch {
    return false;
  }
}

export const load = async (job: Job) =>
  (await exists()) ? readKept(await withStore("readonly", (store) => store.get(job))) : null;
export const save = (job: Job, kept: Kept) => withStore("readwrite", (store) => store.put(writeKept(kept), job));
export const erase = (job: Job) => withStore("readwrite", (store) => store.delete(job));
