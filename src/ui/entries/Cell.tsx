import type { EntryRow } from "../../protocol/entries";
import { infoOf } from "../../schema/fields";
import { LogText } from "../components/LogText";
import { bytes, duration, preciseInstant, readable } from "../format";
import { toneOfStatus } from "../statuses";

interface Props {
  field: string;
  row: EntryRow & { agentName?: string | null };
  /** The value, unless it is one of the row's numbers. */
  text: string | null;
  zone: string;
  found?: RegExp | null;
}

/** One field of an entry. A missing value is left empty. */
export function Cell({ field, row, text, zone, found }: Props) {
  if (field === "time")
    return <span class="raw">{row.time === null ? "No time" : preciseInstant(row.time, zone)}</span>;
  if (field === "bytes") return <>{row.bytes !== null && bytes(row.bytes)}</>;
  if (field === "duration") return <>{row.durationMs !== null && duration(row.durationMs)}</>;
  if (field === "status") {
    return row.status === null ? null : (
      <span class="explained status" style={{ "--tone": `var(${toneOfStatus(row.status)})` }}>
        <b>{row.status}</b>
      </span>
    );
  }
  if (text === null) return null;
  const shown = (field === "agent" && row.agentName) || (infoOf(field).isUrl ? readable(text) : text);
  return (
    <LogText text={field === "referrer" ? shown.replace(/^https?:\/\/(?=.)/, "") : shown} logged={text} found={found} />
  );
}
