// Which paths are static files. There may be millions of paths, so the kernel first picks those with a dot.
import { Slot } from "../../../../assembly/kernel/abi";
import type { Merger } from "../../kernel/merger";
import { StoredValues } from "../analysis/values";
import { isStatic } from "../dimensions/paths";

const knownIn = new WeakMap<Merger, Uint8Array>();

/** A byte for each of the merging kernel's paths: 1 for a static file. */
export function staticFilesIn(merger: Merger): Uint8Array {
  const paths = new StoredValues(merger, Slot.Path);
  const known = knownIn.get(merger) ?? new Uint8Array();
  if (known.length === paths.size) return known;
  const marks = paths.passing({ patterns: [["", ".", ""]] });
  marks.set(known);
  for (let id = marks.indexOf(1, known.length); id >= 0; id = marks.indexOf(1, id + 1))
    marks[id] = Number(isStatic(paths.textOf(id)));
  knownIn.set(merger, marks);
  return marks;
}
