// The numbers of a sieve, which export/sieve.ts describes.

export const SIEVE_SLOTS = 2048;
/** What a needle's first byte is multiplied by, before its second is added. */
export const SIEVE_STRIDE = 45;
export const LONGEST_NEEDLE = 16;
/** Setting it makes a capital letter small. */
export const CASE_BIT = 0x20;
