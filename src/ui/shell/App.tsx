import { useRef } from "preact/hooks";
import { Dashboard } from "../panels/Dashboard";
import { openFiles } from "../state/opening";
import { hasEntries, summary } from "../state/store";
import { DropOverlay } from "./DropOverlay";
import { Messages } from "./Messages";
import { ProgressBar } from "./ProgressBar";
import { TopBar } from "./TopBar";
import { Welcome } from "./Welcome";

function openChosen(input: HTMLInputElement): void {
  const files = [...(input.files ?? [])];
  // Otherwise choosing the same file again would fire no event.
  input.value = "";
  if (files.length > 0) void openFiles(files);
}

export function App() {
  const picker = useRef<HTMLInputElement>(null);
  const pickFiles = () => picker.current?.click();
  return (
    <>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        data-testid="open-files"
        onChange={(event) => openChosen(event.currentTarget)}
      />
      <header class="top">
        <TopBar onPickFiles={pickFiles} />
        <ProgressBar />
      </header>
      <main>
        <Messages />
        {hasEntries.value && summary.value ? (
          <Dashboard summary={summary.value} />
        ) : (
          <Welcome onPickFiles={pickFiles} />
        )}
      </main>
      <DropOverlay />
    </>
  );
}
