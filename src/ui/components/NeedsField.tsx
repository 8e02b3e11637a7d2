import type { ComponentChildren } from "preact";
import type { Head } from "../../protocol/summary";

export type NeededField = "time" | "client" | "path" | "status" | "bytes" | "duration";

interface Setting {
  name: string;
  iis: string;
  apache: string;
  nginx: string;
}

const SETTINGS: Record<NeededField, Setting> = {
  time: { name: "The time of a request", iis: "Date (date) and Time (time)", apache: "%t", nginx: "[$time_local]" },
  client: { name: "The client", iis: "Client IP Address (c-ip)", apache: "%h", nginx: "$remote_addr" },
  path: { name: "The path", iis: "URI Stem (cs-uri-stem)", apache: '\\"%r\\"', nginx: '"$request"' },
  status: { name: "The status", iis: "Protocol Status (sc-status)", apache: "%>s", nginx: "$status" },
  bytes: { name: "Response size", iis: "Bytes Sent (sc-bytes)", apache: "%b", nginx: "$body_bytes_sent" },
  duration: { name: "Time taken", iis: "Time Taken (time-taken)", apache: "%D", nginx: "$request_time" },
};

function HowToLog({ field, servers }: { field: NeededField; servers: unknown[] }) {
  const { name, iis, apache, nginx } = SETTINGS[field];
  const [verb, place] = field === "duration" ? ["add", "to the end of"] : ["put", "in"];
  return (
    <p>
      <strong>{name} isn't logged.</strong>{" "}
      {servers.includes("iis") && (
        <>
          IIS Manager: open Logging, then Select Fields, and tick <b>{iis}</b>.{" "}
        </>
      )}
      {servers.includes("apache-or-nginx") && (
        <>
          Apache: {verb} <code>{apache}</code> {place} <code>LogFormat</code>. nginx: {verb} <code>{nginx}</code>{" "}
          {place} <code>log_format</code>.
        </>
      )}
    </p>
  );
}

/** Says which of the fields the logs lack, and how to switch them on. A view has one, and leaves out what needs them. */
export function MissingFields({ fields, summary }: { fields: NeededField[]; summary: Head }) {
  const missing = fields.filter((field) => !summary.logged[field]);
  if (missing.length === 0) return null;
  const servers = summary.files.flatMap(({ formats }) => formats.map(({ server }) => server));
  return (
    <section class="not-logged" aria-label="Not logged">
      {missing.map((field) => (
        <HowToLog key={field} field={field} servers={servers} />
      ))}
    </section>
  );
}

interface Props {
  fields: NeededField[];
  summary: Head;
  children: ComponentChildren;
}

/** Its children, or else which fields the logs lack. */
export function NeedsField({ fields, summary, children }: Props) {
  return fields.every((field) => summary.logged[field]) ? (
    children
  ) : (
    <MissingFields fields={fields} summary={summary} />
  );
}
