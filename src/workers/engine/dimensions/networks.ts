// The networks that an address lies in, written as a filter takes them.
import { masked, parseAddress, writeAddress } from "./addresses";

/** Null for a host name. */
function networkOf(client: string, ipv4Bits: number, ipv6Bits: number): string | null {
  const address = parseAddress(client);
  if (address === null) return null;
  const bits = typeof address === "number" ? ipv4Bits : ipv6Bits;
  return `${writeAddress(masked(address, bits))}/${bits}`;
}

export const subnetOf = (client: string) => networkOf(client, 24, 48);
export const wideNetworkOf = (client: string) => networkOf(client, 16, 32);
