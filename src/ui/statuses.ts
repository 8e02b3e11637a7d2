/** The place of each class in a timeline's `hitsByClass`, in the order that charts stack them. */
export const STATUS_CLASSES = [
  { index: 2, label: "2xx", tone: "--status-2xx" },
  { index: 3, label: "3xx", tone: "--status-3xx" },
  { index: 1, label: "1xx", tone: "--status-1xx" },
  { index: 0, label: "Other", tone: "--status-other" },
  { index: 4, label: "4xx", tone: "--status-4xx" },
  { index: 5, label: "5xx", tone: "--status-5xx" },
];

export function toneOfStatus(status: number | null): string {
  return STATUS_CLASSES.find(({ index }) => index === Math.floor((status ?? 0) / 100))?.tone ?? "--status-other";
}

export const STATUS_NAMES: Partial<Record<number, string>> = {
  101: "Switching Protocols",
  200: "OK",
  201: "Created",
  202: "Accepted",
  204: "No Content",
  206: "Partial Content",
  301: "Moved Permanently",
  302: "Found",
  303: "See Other",
  304: "Not Modified",
  307: "Temporary Redirect",
  308: "Permanent Redirect",
  400: "Bad Request",
  401: "Unauthorized",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  406: "Not Acceptable",
  408: "Request Timeout",
  409: "Conflict",
  410: "Gone",
  413: "Content Too Large",
  414: "URI Too Long",
  415: "Unsupported Media Type",
  416: "Range Not Satisfiable",
  422: "Unprocessable Content",
  429: "Too Many Requests",
  444: "No Response (nginx)",
  499: "Client Closed Request",
  500: "Internal Server Error",
  501: "Not Implemented",
  502: "Bad Gateway",
  503: "Service Unavailable",
  504: "Gateway Timeout",
};
