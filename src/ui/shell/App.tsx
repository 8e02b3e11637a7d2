import { FilesPanel } from "../files/FilesPanel";
import { usePickers } from "../files/Pickers";
import { FormatsPanel } from "../formats/FormatsPanel";
import { PreviewPanel } from "../panels/PreviewPanel";
import { formatsPanel, hasEntries, summary } from "../state/store";
import { DropOverlay } from "./DropOverlay";
import { Messages } from "./Messages";
import { ProgressBar } from "./ProgressBar";
import { Tabs } from "./Tabs";
import { TopBar } from "./TopBar";
import { Views } from "./Views";
import { Welcome } from "./Welcome";

export function App() {
  const [pickers, pickerElements] = usePickers();
  const shown = summary.value;
  return (
    <>
      {pickerElements}
      <header class="top">
        <TopBar pickers={pickers} />
        {hasEntries.value && <Tabs />}
        <ProgressBar />
      </header>
      <main>
        <Messages pickers={pickers} />
        {formatsPanel.value && <FormatsPanel fileId={formatsPanel.value.fileId} />}
        {hasEntries.value && shown ? <Views shown={shown} /> : <Welcome pickers={pickers} />}
        {!hasEntries.value && shown?.files.some(({ hasText, error }) => hasText && error) && (
          <div class="rows">
            <FilesPanel summary={shown} />
            <PreviewPanel files={shown.files} />
          </div>
        )}
      </main>
      <DropOverlay />
    </>
  );
}
