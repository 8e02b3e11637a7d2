// The parameter of a query that names a campaign. Queries aren't stored, and visits need just this of them.
import { AMPERSAND } from "../abi";
import { endOf, find, NOTHING, Span, sameBytes, span, startOf } from "../base/bytes";

/** "utm_campaign=" and "utm_source=". */
const CAMPAIGN = memory.data<u8>([0x75, 0x74, 0x6d, 0x5f, 0x63, 0x61, 0x6d, 0x70, 0x61, 0x69, 0x67, 0x6e, 0x3d]);
const SOURCE = memory.data<u8>([0x75, 0x74, 0x6d, 0x5f, 0x73, 0x6f, 0x75, 0x72, 0x63, 0x65, 0x3d]);
const CAMPAIGN_BYTES: usize = 13;
const SOURCE_BYTES: usize = 11;

/** The first `utm_campaign=...` that has a value, or else such a `utm_source=...`. */
export function campaignIn(query: Span): Span {
  let source = NOTHING;
  for (let at = startOf(query); at + SOURCE_BYTES < endOf(query); ) {
    const end = find(at, endOf(query), AMPERSAND);
    if (load<u32>(at) === load<u32>(SOURCE)) {
      if (at + CAMPAIGN_BYTES < end && sameBytes(at, CAMPAIGN, CAMPAIGN_BYTES)) return span(at, end);
      if (!source && at + SOURCE_BYTES < end && sameBytes(at, SOURCE, SOURCE_BYTES)) source = span(at, end);
    }
    at = end + 1;
  }
  return source;
}
