// What a scan's answers left out for its size: further texts, and large tables. They come a few megabytes at a time.

import { transfer } from "comlink";
import type { Bytes, ScanResult, Source } from "../../../protocol/scans";
import type { Merger } from "../../kernel/merger";
import type { Pool } from "../pool";

type Answer = readonly [worker: number, result: ScanResult];

/** The workers take turns, so a text's id doesn't depend on which of them is the quicker. */
export async function learnTexts(merger: Merger, pool: Pool, scanned: Answer[]): Promise<void> {
  const sizes = new Map(scanned.map(([worker, { dictionarySizes }]) => [worker, [...dictionarySizes]]));
  /** Asks for more if some are missing. That is packed while the next worker's are learnt. */
  const learn = ([worker, { newTexts }]: Answer): Promise<Answer>[] => {
    for (const [column, texts] of newTexts) merger.learnTexts(worker, column, texts);
    const [column] = sizes.get(worker)?.find(([each, size]) => merger.firstUnknownId(worker, each) < size) ?? [];
    if (column === undefined) return [];
    const firstUnknownIds = new Map([[column, merger.firstUnknownId(worker, column)]]);
    const spareBuffers = [...newTexts.values()].map(({ buffer }) => buffer);
    const asked = pool.parser(worker).scan(transfer({ queries: [], firstUnknownIds, spareBuffers }, spareBuffers));
    const answer = asked.then((result): Answer => [worker, result]);
    // Were learning to fail meanwhile, nothing would wait for it.
    answer.catch(() => {});
    return [answer];
  };
  for (let answers = scanned; answers.length > 0; ) answers = await Promise.all(answers.flatMap(learn));
}

/** Adds the tables that stayed in their workers to the merging kernel's, which must be ready for them. */
export async function mergeSlices(merger: Merger, pool: Pool, scanned: Answer[], source: Source): Promise<void> {
  const mergeOne = async ([worker, { stayed }]: Answer) => {
    let spareBuffers: ArrayBuffer[] = [];
    for (let firstByte = 0; firstByte < (stayed.get(source) ?? 0); ) {
      const request = { queries: [], firstUnknownIds: new Map(), spareBuffers, slice: { source, firstByte } };
      const { partials } = await pool.parser(worker).scan(transfer(request, spareBuffers));
      const slice = partials[0]?.tables.get(source) as Bytes;
      merger.mergeTable(worker, source, slice, firstByte);
      firstByte += slice.length;
      spareBuffers = [slice.buffer];
    }
  };
  // One worker after another, since sums with fractions depend on their order.
  for (const answer of scanned) await mergeOne(answer);
}
