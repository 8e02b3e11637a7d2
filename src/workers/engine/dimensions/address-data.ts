// What addresses are looked up in: the user's own database for the job, or else the table that ships with the app.
import systemsAddress from "../../../../build/autonomous-systems.gzip?url";
import countriesAddress from "../../../../build/iptoasn-country.gzip?url";
import { messageOf } from "../../../platform/errors";
import { forgetLargeFile, largeFile } from "../../../platform/large-files";
import type { AddressField, Job } from "../../../protocol/networks";
import { parseAddress } from "./addresses";
import { type Label, type Lookup, numberIn, operatorIn } from "./lookup";
import { ownLookups } from "./own/databases";
import { RangeTable } from "./range-table";

const SHIPPED: Record<Job, { address: string; title: string }> = {
  country: { address: countriesAddress, title: "countries" },
  asn: { address: systemsAddress, title: "networks" },
};

async function fetchTable(job: Job): Promise<Lookup> {
  const { address, title } = SHIPPED[job];
  const failure = (reason: string) => new Error(`The list of ${title} couldn't be loaded: ${reason}.`);
  const packed = await largeFile(address).catch((error) => Promise.reject(failure(messageOf(error))));
  try {
    const content = packed.stream().pipeThrough(new DecompressionStream("gzip"));
    return new RangeTable(job, await new Response(content).arrayBuffer());
  } catch {
    await forgetLargeFile(address);
    throw failure("the site sent something else");
  }
}

const shipped = new Map<Job, Promise<Lookup>>();

export async function lookupFor(job: Job): Promise<Lookup> {
  const own = (await ownLookups()).get(job);
  if (own) return own;
  if (!shipped.has(job)) {
    const fetching = fetchTable(job);
    shipped.set(job, fetching);
    fetching.catch(() => shipped.delete(job));
  }
  return shipped.get(job) as Promise<Lookup>;
}

const PARTS = { country: (label: Label) => label, asn: numberIn, asn_name: operatorIn };

export type Finder = (client: string) => string | null;

export async function finderOf(field: AddressField): Promise<Finder> {
  const lookup = await lookupFor(field === "country" ? "country" : "asn");
  const part = PARTS[field];
  return (client) => {
    const address = parseAddress(client);
    return (address !== null && part(lookup.labelOf(address))) || null;
  };
}

const namesIn = new WeakMap<Lookup, Map<string, string>>();

export async function operators(): Promise<{ nameOf(asn: string): string | null }> {
  const lookup = await lookupFor("asn");
  const nameOf = (asn: string) => {
    if (!namesIn.get(lookup)?.has(asn))
      namesIn.set(lookup, new Map(Array.from(lookup.labels, (label) => [numberIn(label), operatorIn(label)])));
    return namesIn.get(lookup)?.get(asn) || null;
  };
  return { nameOf };
}
