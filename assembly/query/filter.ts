// Which stored rows count. TypeScript decides each status once; rows only look the answer up.
import { NO_STATUS } from "../abi";
import { blockOf, indexInBlock, STATUS_COLUMN } from "../store/columns";

const ALLOWED_STATUSES = memory.data(NO_STATUS + 1);

/** Where the caller writes a 0 or 1 for every status up to `NO_STATUS`. */
export function allowedStatuses(): usize {
  return ALLOWED_STATUSES;
}

function matches(block: usize, index: usize): u32 {
  return load<u8>(load<u16>(block + index * 2, STATUS_COLUMN), ALLOWED_STATUSES);
}

export function rowMatches(row: u32): bool {
  return matches(blockOf(row), indexInBlock(row)) !== 0;
}

/** Writes the indexes of a block's matching rows to `selected`, as u32, and returns how many. */
export function selectRows(block: usize, from: usize, to: usize, selected: usize): usize {
  let count: usize = 0;
  for (let index = from; index < to; index++) {
    // Always stored, and kept only if it matches: no branch to mispredict.
    store<u32>(selected + count * 4, index);
    count += matches(block, index);
  }
  return count;
}
