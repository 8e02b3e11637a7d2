// Writes a sieve for assembly/kernel/export/sieve.ts. It is plain ASCII, so that it travels as a wanted value's text.
import { CASE_BIT, LONGEST_NEEDLE, SIEVE_SLOTS, SIEVE_STRIDE } from "../../../../../assembly/kernel/abi/sieves";

const LARGEST_OFFSET = 2 ** 14 - 1;

export const slotAt = (text: string, at: number) =>
  ((text.charCodeAt(at) | CASE_BIT) * SIEVE_STRIDE + (text.charCodeAt(at + 1) | CASE_BIT)) & (SIEVE_SLOTS - 1);

/** For needles of at least two ASCII characters. */
export function sieveOf(needles: string[]): string {
  const bySlot = Array.from({ length: SIEVE_SLOTS }, (): number[] => []);
  for (const needle of new Set(needles)) {
    const bytes = [...needle.slice(0, LONGEST_NEEDLE)].map((character) => character.charCodeAt(0) | CASE_BIT);
    bySlot[slotAt(needle, 0)]?.push(bytes.length, ...bytes);
  }
  const offsets: number[] = [];
  const listed: number[] = [];
  for (const bytes of bySlot) {
    const offset = bytes.length > 0 ? SIEVE_SLOTS * 2 + listed.length : 0;
    if (offset > LARGEST_OFFSET) throw new Error("A sieve can't hold so many needles.");
    offsets.push(offset & 0x7f, offset >> 7);
    if (offset > 0) listed.push(...bytes, 0);
  }
  return String.fromCharCode(...offsets, ...listed);
}
