// What addresses are looked up in: the user's own database for the job, or else the table that ships with the app.
import systemsAddress from "../../../../build/autonomous-systems.gzip?url";
import countriesAddress from "../../../../build/iptoasn-country.gzip?url";
import { messageOf } from "../../../platform/errors";
import { forgetLargeFile, largeFile } from "../../../platform/large-files";
import type { AddressField, DataSource, Job } from "../../../protocol/networks";
import { type Address, parseAddress } from "./addresses";
import { RangeTable } from "./range-table";

/** A country's code; or an autonomous system's number, a space, and its operator's name. Empty if it isn't known. */
type Label = string;

export interface Lookup {
  source: DataSource;
  labelOf(address: Address): Label;
  /** All that it has, or at least all that it has given. */
  labels: Iterable<Label>;
}

const SHIPPED: Record<Job, { address: string; title: string }> = {
  country: { address: countriesAddress, title: "countries" },
  asn: { address: systemsAddress, title: "networks" },
};

async function fetchTable(job: Job): Promise<Lookup> {
  const { address, title } = SHIPPED[job];
  const failure = (reason: string) => new Error(`The list of ${title} couldn't be loaded: ${reason}.`);
  const packed = await largeFile(address).catch((error) => Promise.reject(failure(messageOf(error))));
  try {
    const text = packed.stream().pipeThrough(new DecompressionStream("gzip"));
    const table = new RangeTable(await new Response(text).arrayBuffer());
    return { source: { job, date: table.date }, labelOf: (each) => table.labelOf(each), labels: table.labels };
  } catch {
    await forgetLargeFile(address);
    throw failure("the site sent something else");
  }
}

const shipped = new Map<Job, Promise<Lookup>>();

export async function lookupFor(job: Job): Promise<Lookup> {
  if (!shipped.has(job)) {
    const fetching = fetchTable(job);
    shipped.set(job, fetching);
    fetching.catch(() => shipped.delete(job));
  }
  return shipped.get(job) as Promise<Lookup>;
}

const numberIn = (label: Label) => label.slice(0, label.indexOf(" "));
const operatorIn = (label: Label) => label.slice(label.indexOf(" ") + 1);

const PARTS = { country: (label: Label) => label, asn: numberIn, asn_name: operatorIn };

export async function finderOf(field: AddressField): Promise<(client: string) => string | null> {
  const { labelOf } = await lookupFor(field === "country" ? "country" : "asn");
  const part = PARTS[field];
  return (client) => {
    const address = parseAddress(client);
    return (address !== null && part(labelOf(address))) || null;
  };
}

export async function operators(): Promise<{ nameOf(asn: string): string | null }> {
  const { labels } = await lookupFor("asn");
  const nameOf = (asn: string) => {
    const start = `${asn} `;
    for (const label of labels) if (label.startsWith(start)) return operatorIn(label) || null;
    return null;
  };
  return { nameOf };
}
