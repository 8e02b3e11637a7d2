import { useLayoutEffect, useState } from "preact/hooks";
import { droppedFiles } from "../files/folders";
import { openFiles } from "../state/opening";

const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;

/** Makes the whole window a drop target. */
export function DropOverlay() {
  // Entering a child fires before leaving its parent, so the drag is over the page while this is above 0.
  const [depth, setDepth] = useState(0);

  useLayoutEffect(() => {
    const listening = new AbortController();
    const on = (type: "dragenter" | "dragleave" | "dragover" | "drop", handle?: (event: DragEvent) => void) => {
      const listener = (event: DragEvent) => {
        if (!carriesFiles(event)) return;
        event.preventDefault();
        handle?.(event);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on("dragover");
    on("dragenter", () => setDepth((entered) => entered + 1));
    on("dragleave", () => setDepth((entered) => Math.max(entered - 1, 0)));
    on("drop", ({ dataTransfer }) => {
      setDepth(0);
      if (dataTransfer?.files.length) void openFiles(droppedFiles(dataTransfer));
    });
    return () => listening.abort();
  }, []);

  return depth > 0 ? <div class="drop-overlay">Drop to open</div> : null;
}
