// A real folder, behind a handle that acts as Chromium's does: what is written to a file shows only once that is closed.
import { appendFileSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

function fileAt(path, onStep) {
  const swap = `${path}.crswap`;
  writeFileSync(path, "");
  const write = async (content) => {
    await onStep("write", path);
    appendFileSync(swap, Buffer.from(await new Blob([content]).arrayBuffer()));
  };
  const close = async () => {
    await onStep("close", path);
    renameSync(swap, path);
  };
  return {
    createWritable: async () => {
      writeFileSync(swap, "");
      return { write, close, abort: async () => rmSync(swap) };
    },
  };
}

/** `onStep` hears of each write, close and removal before it happens, and may throw. */
export function folderAt(path, onStep = () => {}) {
  mkdirSync(path, { recursive: true });
  return {
    name: basename(path),
    values: () => readdirSync(path).map((name) => ({ name })),
    getDirectoryHandle: async (name) => folderAt(join(path, name), onStep),
    getFileHandle: async (name) => fileAt(join(path, name), onStep),
    removeEntry: async (name) => {
      await onStep("remove", join(path, name));
      rmSync(join(path, name), { recursive: true });
    },
  };
}

/** The paths of all files under it. */
export const filesUnder = (path) =>
  readdirSync(path, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(path.length + 1))
    .sort();
