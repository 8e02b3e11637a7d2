// Addresses as numbers. Every client of a log passes through here, so it uses no regular expression.

/** IPv4 as one number, also where it was written as `::ffff:a.b.c.d`; IPv6 as four, highest first. */
export type Address = number | number[];

const [DOT, ZERO, COLON] = [46, 48, 58];

function ipv4At(text: string, start: number): number | null {
  let address = 0;
  let byte = 0;
  let digits = 0;
  let dots = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === DOT && digits > 0) {
      address = address * 256 + byte;
      byte = digits = 0;
      dots++;
      continue;
    }
    // Programs disagree on whether a leading zero means octal.
    if (code < ZERO || code > ZERO + 9 || (digits > 0 && byte === 0)) return null;
    byte = byte * 10 + code - ZERO;
    digits++;
    if (byte > 255) return null;
  }
  return dots === 3 && digits > 0 ? address * 256 + byte : null;
}

function hexDigit(code: number): number {
  if (code >= ZERO && code <= ZERO + 9) return code - ZERO;
  const letter = (code | 32) - 97;
  return letter >= 0 && letter < 6 ? letter + 10 : -1;
}

function groupsIn(text: string): number[] | null {
  const groups: number[] = [];
  let gap = text.startsWith("::") ? 0 : -1;
  for (let at = gap === 0 ? 2 : 0; at < text.length && groups.length <= 8; ) {
    const start = at;
    let group = 0;
    for (let digit = hexDigit(text.charCodeAt(at)); digit >= 0; digit = hexDigit(text.charCodeAt(++at)))
      group = group * 16 + digit;
    if (text.charCodeAt(at) === DOT) {
      const last = ipv4At(text, start);
      if (last === null) return null;
      groups.push(last >>> 16, last & 0xffff);
      break;
    }
    if (at === start || at - start > 4) return null;
    groups.push(group);
    if (at === text.length) break;
    if (text.charCodeAt(at++) !== COLON || at === text.length) return null;
    if (gap < 0 && text.charCodeAt(at) === COLON) [gap, at] = [groups.length, at + 1];
  }
  if (gap < 0 ? groups.length !== 8 : groups.length > 7) return null;
  while (groups.length < 8) groups.splice(gap, 0, 0);
  return groups;
}

/** Null for anything but an address. */
export function parseAddress(text: string): Address | null {
  const ipv4 = ipv4At(text, 0);
  const groups = ipv4 === null && groupsIn(text);
  if (!groups) return ipv4;
  const words = [0, 2, 4, 6].map((at) => (groups[at] as number) * 0x10000 + (groups[at + 1] as number));
  return words[0] === 0 && words[1] === 0 && words[2] === 0xffff ? (words[3] as number) : words;
}

/** In its one short form: the first of IPv6's longest runs of zeros is left out. */
export function writeAddress(address: Address): string {
  if (typeof address === "number")
    return `${address >>> 24}.${(address >>> 16) & 255}.${(address >>> 8) & 255}.${address & 255}`;
  const groups: string[] = [];
  for (const word of address) groups.push((word >>> 16).toString(16), (word & 0xffff).toString(16));
  let [gapEnd, gap, run] = [0, 1, 0];
  for (let at = 0; at < 8; at++) {
    run = groups[at] === "0" ? run + 1 : 0;
    if (run > gap) [gapEnd, gap] = [at + 1, run];
  }
  return gapEnd === 0
    ? groups.join(":")
    : `${groups.slice(0, gapEnd - gap).join(":")}::${groups.slice(gapEnd).join(":")}`;
}

export function addressOf(number: bigint, bits: 32 | 128): Address {
  return bits === 32 ? Number(number) : [96n, 64n, 32n, 0n].map((shift) => Number(BigInt.asUintN(32, number >> shift)));
}

const leading = (word: number, bits: number) =>
  bits <= 0 ? 0 : bits >= 32 ? word : (word & (-1 << (32 - bits))) >>> 0;

/** The first address of its network of so many bits. */
export function masked(address: Address, bits: number): Address {
  if (typeof address === "number") return leading(address, bits);
  return address.map((word, place) => leading(word, bits - place * 32));
}

/** For networks written as `10.0.0.0/8`. */
export function withinAny(networks: string[]): (address: Address) => boolean {
  const all = networks.map((network) => {
    const [first = "", bits] = network.split("/");
    return { first: parseAddress(first) as Address, bits: Number(bits) };
  });
  const [ipv4, ipv6] = [true, false].map((isIpv4) => all.filter(({ first }) => (typeof first === "number") === isIpv4));
  return (address) =>
    Boolean(
      typeof address === "number"
        ? ipv4?.some(({ first, bits }) => leading(address, bits) === first)
        : ipv6?.some(({ first, bits }) =>
            address.every((word, place) => leading(word, bits - place * 32) === (first as number[])[place]),
          ),
    );
}
