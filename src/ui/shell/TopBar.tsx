import { closeAll } from "../state/opening";
import { hasEntries } from "../state/store";
import { ExportMenu } from "./ExportMenu";
import { FilterBox } from "./FilterBox";

export function TopBar({ onPickFiles }: { onPickFiles(): void }) {
  return (
    <div class="top-bar">
      <span class="brand">
        <img src="./icon.svg" alt="" width={22} height={22} />
        Logsluice
      </span>
      {hasEntries.value && (
        <>
          <FilterBox />
          <div class="actions">
            <button type="button" onClick={onPickFiles}>
              Add files
            </button>
            <ExportMenu />
            <button type="button" onClick={closeAll} title="Close all logs and start over">
              Close
            </button>
          </div>
        </>
      )}
    </div>
  );
}
