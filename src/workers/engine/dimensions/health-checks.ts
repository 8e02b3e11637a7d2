// Which paths are there for load balancers, orchestrators and monitors to poll. Only their names tell.

/** Names that are no page's, wherever they stand. A path's separators have become `-`. */
const UNMISTAKABLE = new RegExp(
  `(^|-)(${[
    "(health|alive|live|lb)-?(check|probe)s?",
    "(health|live|ready|startup|status)z",
    "(liveness|readiness)(-?(check|probe))?",
    "actuator-(health|prometheus)",
    "(haproxy|nginx|server|stub|fpm|lb|elb)-?stat(us|s)",
  ].join("|")})(-|$)`,
);
/** Ordinary words. They count only as the whole path, less the folders that services put before them. */
const PLAIN = /^(health|healthy|hc|ping|alive|is-?alive|keep-?alive|heartbeat|lbheartbeat|ready|up|status|metrics)$/;
const SERVICE_FOLDER = /^(api|v\d+|q|internal|system|management|monitor(ing)?|actuator|well-known|)$/;
const KINDS_OF_HEALTH = /^(live|ready|started|startup|check|status|ping)$/;
/** A picture or a script of that name is neither. */
const ANSWERING_TYPES = /\.(html?|php|aspx?|ashx|axd|jsp|json|txt|cgi|do)$/;
const LONGEST_PATH = 200;

export function isHealthCheck(path: string): boolean {
  if (path.length > LONGEST_PATH) return false;
  const bare = path.toLowerCase().replace(/;.*/s, "").replace(ANSWERING_TYPES, "");
  if (/\.\w+$/.test(bare)) return false;
  const segments = bare.split("/").map((segment) => segment.replace(/[_.]/g, "-").replace(/^-+|-+$/g, ""));
  // A name within a long slug is an article's.
  const short = segments.filter((segment) => segment.split("-").length <= 3);
  if (UNMISTAKABLE.test(short.join("-"))) return true;
  const [name = "", kind, ...rest] = segments.filter((segment) => !SERVICE_FOLDER.test(segment));
  if (kind === undefined) return PLAIN.test(name);
  return name === "health" && KINDS_OF_HEALTH.test(kind) && rest.length === 0;
}
