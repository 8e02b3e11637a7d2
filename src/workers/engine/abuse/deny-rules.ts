// Writes networks as a list, or as a server's rules. They come as numbers, so no text of a log can get in.
import type { RuleFormat } from "../../../protocol/abuse";
import { type Address, addressOf, masked, writeAddress } from "../dimensions/addresses";
import type { Stretch } from "../dimensions/lookup";

/** Without `bits`, one address. */
export interface Network {
  address: Address;
  bits?: number;
}

const written = ({ address, bits }: Network) => writeAddress(address) + (bits === undefined ? "" : `/${bits}`);

function iisRule({ address, bits }: Network): string {
  const mask = typeof address === "number" && bits !== undefined ? writeAddress(masked(0xffffffff, bits)) : bits;
  return `  <add ipAddress="${writeAddress(address)}"${mask === undefined ? "" : ` subnetMask="${mask}"`} allowed="false" />`;
}

const FORMATS: Record<RuleFormat, { head?: string[]; rule(network: Network): string; foot?: string[] }> = {
  list: { rule: written },
  nginx: { rule: (network) => `deny ${written(network)};` },
  apache: {
    head: ["<RequireAll>", "  Require all granted"],
    rule: (network) => `  Require not ip ${written(network)}`,
    foot: ["</RequireAll>"],
  },
  iis: { head: ['<ipSecurity allowUnlisted="true">'], rule: iisRule, foot: ["</ipSecurity>"] },
};

/** Those beyond `most` are shown as dots. */
export function denyRules(networks: Network[], format: RuleFormat, most = networks.length): string {
  const { head = [], rule, foot = [] } = FORMATS[format];
  const lines = [...head, ...networks.slice(0, most).map(rule), ...(networks.length > most ? ["…"] : []), ...foot];
  return lines.map((line) => `${line}\n`).join("");
}

/** The fewest networks that cover just these stretches, which come in order. */
export function networksCovering(stretches: Iterable<Stretch>): Network[] {
  const joined: Stretch[] = [];
  for (const stretch of stretches) {
    const last = joined.at(-1);
    if (last?.bits === stretch.bits && last.end === stretch.first) last.end = stretch.end;
    else joined.push({ ...stretch });
  }
  return joined.flatMap(({ bits, first, end }) => {
    const networks: Network[] = [];
    for (let start = first; start < end; ) {
      let free = (end - start).toString(2).length - 1;
      while (BigInt.asUintN(free, start) !== 0n) free--;
      networks.push({ address: addressOf(start, bits), bits: bits - free });
      start += 1n << BigInt(free);
    }
    return networks;
  });
}
