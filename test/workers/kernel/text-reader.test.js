import { expect, test } from "vitest";
import { Slot } from "../../../assembly/kernel/abi";
import { Merger } from "../../../src/workers/kernel/merger";
import { textReader } from "../../../src/workers/kernel/text-reader";
import { kernelModule } from "../../support/engine.js";
import { many } from "../../support/lines.js";

test("texts come out as they went in, in any order", () => {
  const merger = new Merger(kernelModule);
  const texts = many(3000, (n) => `/${n}${n % 1100 ? "" : "é😀"}${"x".repeat(n === 2000 ? 70_000 : n % 300)}`);
  const ids = texts.map((text) => merger.learnText(Slot.Path, text));
  const read = textReader(merger, Slot.Path);
  expect(ids.map(read)).toEqual(texts);
  expect(ids.toReversed().map(read)).toEqual(texts.toReversed());
  expect(ids.map(read)).toEqual(texts);
});
