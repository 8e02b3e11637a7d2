// The user's own databases of addresses, one for each job at most.
import { messageOf } from "../../../../platform/errors";
import { type DataSource, JOBS, type Job } from "../../../../protocol/networks";
import type { Lookup } from "../lookup";
import { ownData } from "../own-data";
import { erase, type Kept, load, save } from "./stored";

const lookups = new Map<Job, Lookup & { file: Kept }>();
let restoring: Promise<unknown> | undefined;
/** Why a database that was kept isn't in use. */
export const keepingProblems = new Map<Job, string>();

const lookupsIn = async ({ name, content }: Kept) => (await import("./mmdb")).lookupsIn(name, content);

function use(lookup: Lookup, file: Kept, isKept: boolean): DataSource {
  const { job, own } = lookup.source;
  const source = { ...lookup.source, own: own && { ...own, isKept } };
  lookups.set(job, { ...lookup, source, file });
  return source;
}

async function restore(job: Job): Promise<void> {
  try {
    const file = await load(job);
    const lookup = file && (await lookupsIn(file)).find(({ source }) => source.job === job);
    if (file && lookup) use(lookup, file, true);
  } catch (error) {
    keepingProblems.set(job, `The database that you kept isn't in use. ${messageOf(error)}`);
  }
}

export async function ownLookups(): Promise<ReadonlyMap<Job, Lookup>> {
  restoring ??= Promise.all(JOBS.map(restore));
  await restoring;
  return lookups;
}

export async function keep(job: Job, isKept: boolean): Promise<void> {
  const lookup = lookups.get(job);
  if (!lookup) return;
  await (isKept ? save(job, lookup.file) : erase(job)).catch(() => {
    throw new Error(`This browser refused to ${isKept ? "keep" : "delete"} ${lookup.file.name}.`);
  });
  keepingProblems.delete(job);
  use(lookup, lookup.file, isKept);
}

const isKept = (job: Job) => lookups.get(job)?.source.own?.isKept ?? false;

/** One that takes the place of a kept one is kept too, or the old one would come back with the next visit. */
export async function add(given: File): Promise<DataSource[]> {
  const file = { name: given.name, content: await (await import("./unpacking")).contentOf(given) };
  const added = await lookupsIn(file);
  for (const lookup of added) {
    const { job } = lookup.source;
    const wasKept = isKept(job);
    use(lookup, file, false);
    ownData.version++;
    if (wasKept) await keep(job, true);
  }
  return added.flatMap(({ source }) => lookups.get(source.job)?.source ?? []);
}

export async function remove(job: Job): Promise<void> {
  if (isKept(job)) await keep(job, false);
  lookups.delete(job);
  ownData.version++;
}
