// Telling bots needs a long list, which takes the engine a while to load. That is best done while the user picks a file, or
// else once the parsers have chunks large enough to keep them busy.

import { engine } from "./engine";
import { loading, view } from "./signals";

const UNTIL_LARGE_CHUNKS_MS = 600;

// A failure is met again when the shares are asked for.
const prepare = () => engine.ask(view.peek(), { noise: "prepare" }).catch(() => {});

setTimeout(prepare, loading.peek() ? UNTIL_LARGE_CHUNKS_MS : 0);
