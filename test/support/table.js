// The table of entries.

export const IN_FILE_ORDER = { by: "file", isAscending: true };

/** `logs` is what `open` gives. */
export function tableOf(logs, { sort = IN_FILE_ORDER, first = 0, count = 1000, columns = ["path"], ...scope } = {}) {
  return logs.ask("entries", { sort, first, count, columns }, scope);
}

export const rowsOf = async (logs, options) => (await tableOf(logs, options)).rows;
