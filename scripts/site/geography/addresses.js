// The countries and the autonomous systems of all addresses, from their packages.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Reader } from "mmdb-lib";
import { packRanges } from "./pack-ranges.js";

const require = createRequire(import.meta.url);
const ROW = /^(\d+),(\d+),(\d+),"?(.*?)"?\r?$/gm;

/** @param {string} name of a package whose version ends in its date and hour */
const dateOf = (name) => require(`${name}/package.json`).version.replace(/.*\.(\d{4})(\d\d)(\d\d)\d*$/, "$1-$2-$3");

/** @param {string} name */
export function packSystems(name) {
  /** @param {string} file */
  const rangesIn = (file) =>
    Array.from(readFileSync(require.resolve(`${name}/${file}`), "utf8").matchAll(ROW), (row) => {
      const [, first = "", last = "", number, operator = ""] = row;
      return { first: BigInt(first), last: BigInt(last), label: `${number} ${operator.replaceAll('""', '"')}` };
    });
  return packRanges(rangesIn("asn-ipv4-num.csv"), rangesIn("asn-ipv6-num.csv"), dateOf(name));
}

/** @type {Record<number, (address: bigint) => string>} */
const WRITERS = {
  32: (address) => [24, 16, 8, 0].map((shift) => (Number(address) >>> shift) & 255).join("."),
  128: (address) =>
    address
      .toString(16)
      .padStart(32, "0")
      .replace(/.{4}\B/g, "$&:"),
};

/** @param {string} name */
export function packCountries(name) {
  /** @type {(file: string, bits: number) => import("./pack-ranges.js").Range[]} */
  const rangesIn = (file, bits) => {
    const reader = new Reader(readFileSync(require.resolve(`${name}/${file}`)), { cache: new Map() });
    const ranges = [];
    for (let first = 0n; first < 1n << BigInt(bits); ) {
      const [record, prefix] = reader.getWithPrefixLength(WRITERS[bits]?.(first) ?? "");
      const next = first + (1n << BigInt(bits - prefix));
      const label = /** @type {{ country_code?: string } | null} */ (record)?.country_code ?? "";
      if (/^[A-Z]{2}$/.test(label)) ranges.push({ first, last: next - 1n, label });
      first = next;
    }
    return ranges;
  };
  return packRanges(
    rangesIn("iptoasn-country-ipv4.mmdb", 32),
    rangesIn("iptoasn-country-ipv6.mmdb", 128),
    dateOf(name),
  );
}
