/** The values of `probe`, gravest first. */
export const PROBE_KINDS = ["secrets", "backup", "traversal", "injection", "exploit", "admin"] as const;
export type ProbeKind = (typeof PROBE_KINDS)[number];
