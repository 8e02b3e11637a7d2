// What is known of clients and their networks, as it crosses threads.

/** What a database of addresses can tell. Each is also a field. */
export type Job = "country" | "asn";
export type AddressField = Job | "asn_name";

export interface DataSource {
  job: Job;
  /** As 2026-03-01. */
  date: string;
}
