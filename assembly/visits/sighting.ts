/** An entry that may begin or end a visit, or be its first or last page. Its ids are the engine's. */
@unmanaged
export class Sighting {
  time: f64;
  /** The client in the low half, and the agent in the high one. */
  visitor: u64;
  /** 0 unless it is a page view. */
  page: u32;
  source: u32;
}

/** Every bit of it depends on both halves. */
export function hashOf(visitor: u64): u32 {
  const mixed = ((visitor as u32) * 0x9e37_79b1) ^ rotl(((visitor >> 32) as u32) * 0x85eb_ca6b, 13);
  const spread = (mixed ^ (mixed >> 15)) * 0xc2b2_ae35;
  return spread ^ (spread >> 16);
}
