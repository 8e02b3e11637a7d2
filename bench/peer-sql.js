// What DuckDB is asked, natively and in the browser: to load the log, and then for much of what the overview shows.

const GROUPS = ["status", "method", "path", "client", "referrer", "agent"];
const COMBINED_FIELDS = "client ident name stamp offset request status bytes referrer agent".split(" ");

/**
 * @param {string} file
 * @param {string[]} names
 * @param {string} options
 */
function csv(file, names, options) {
  const columns = names.map((name) => `"${name}": '${/status$|bytes$|taken$/.test(name) ? "BIGINT" : "VARCHAR"}'`);
  return `read_csv('${file.replaceAll("'", "''")}', columns = {${columns}}, delim = ' ', nullstr = '-', header = false, auto_detect = false, ${options})`;
}

/** @param {string} file */
function caddyRows(file) {
  const headers = 'STRUCT("User-Agent" VARCHAR[], Referer VARCHAR[])';
  const request = `STRUCT(remote_ip VARCHAR, method VARCHAR, uri VARCHAR, headers ${headers})`;
  const columns = `ts: 'DOUBLE', request: '${request}', status: 'BIGINT', size: 'BIGINT', duration: 'DOUBLE'`;
  return `SELECT make_timestamp((ts * 1e6)::BIGINT) AS time, request.remote_ip AS client, request.method AS method,
      split_part(request.uri, '?', 1) AS path, status, size AS bytes, request.headers.Referer[1] AS referrer,
      request.headers."User-Agent"[1] AS agent, duration * 1000 AS ms
    FROM read_ndjson('${file.replaceAll("'", "''")}', columns = {${columns}})`;
}

/**
 * @param {string} file
 * @param {string} opening The log's first lines. It is combined, unless they are JSON or hold its only W3C headers.
 */
export function loadingSql(file, opening) {
  if (opening.startsWith("{")) return `CREATE TABLE entries AS ${caddyRows(file)}`;
  const fields = /^#Fields: (.*)$/m.exec(opening)?.[1]?.trim().split(" ");
  const rows = fields
    ? `SELECT date::DATE + time::TIME AS time, "c-ip" AS client, "cs-method" AS method, "cs-uri-stem" AS path, "sc-status" AS status,
        "sc-bytes" AS bytes, "cs(Referer)" AS referrer, "cs(User-Agent)" AS agent, "time-taken" AS ms
      FROM ${csv(file, fields, `quote = '', skip = ${opening.match(/^#/gm)?.length}`)}`
    : `SELECT strptime(stamp, '[%d/%b/%Y:%H:%M:%S') AS time, client, split_part(request, ' ', 1) AS method,
        split_part(split_part(request, ' ', 2), '?', 1) AS path, status, bytes, referrer, agent, NULL::BIGINT AS ms
      FROM ${csv(file, COMBINED_FIELDS, `quote = '"', escape = '\\'`)}`;
  return `CREATE TABLE entries AS ${rows}`;
}

/**
 * The first gives the count of entries and that of distinct clients.
 * @param {string} condition
 */
export function overviewSql(condition) {
  const rows = `FROM entries WHERE ${condition}`;
  return [
    `SELECT count(*), count(DISTINCT client), count(DISTINCT path), count_if(status >= 400), sum(bytes), min(bytes), max(bytes) ${rows}`,
    ...GROUPS.map(
      (group) =>
        `SELECT ${group}, count(*) AS hits, sum(bytes), avg(ms) ${rows} GROUP BY ALL ORDER BY hits DESC LIMIT 25`,
    ),
    `SELECT date_trunc('hour', time), count(*), avg(ms) ${rows} GROUP BY ALL`,
  ];
}

/** @typedef {{ ms: number, answer?: string }} Step */
/** @typedef {{ open: Step, filter?: Step }} Run */

/**
 * @param {(sql: string) => Promise<unknown[]>} firstRowOf
 * @param {string} loading
 * @returns {Promise<Run>}
 */
export async function runDuckDb(firstRowOf, loading) {
  /** @param {string[]} before @param {string} condition */
  const step = async (before, condition) => {
    const began = performance.now();
    const rows = [];
    for (const sql of [...before, ...overviewSql(condition)]) rows.push(await firstRowOf(sql));
    return { ms: performance.now() - began, answer: rows[before.length]?.slice(0, 2).join() };
  };
  return { open: await step([loading], "true"), filter: await step([], "status = 200") };
}
