// Counts visitors and visits. It is fetched when first needed, and src/workers/kernel/visit-counter.ts is its binding.
export { beginFigures, bytesOf, clear, prepare, startOf } from "./areas";
export { firstSeen, lastSeen, sweep } from "./sweep";
export { thin } from "./thin";
