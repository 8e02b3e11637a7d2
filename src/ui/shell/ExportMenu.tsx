import { useEffect, useRef } from "preact/hooks";
import { saveEntries, saveLines, saveReport } from "../state/saving";
import { exportsUnderWay } from "../state/store";

const EXPORTS = [
  { id: "export-report", name: "Report", about: "The figures and top lists, as JSON", save: saveReport },
  { id: "export-lines", name: "Lines", about: "The matching lines, just as logged", save: saveLines },
  { id: "export-entries", name: "Entries", about: "A row for each matching entry, as CSV", save: saveEntries },
];

export function ExportMenu() {
  const menu = useRef<HTMLDetailsElement>(null);
  const close = () => menu.current?.removeAttribute("open");

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    addEventListener("click", ({ target }) => menu.current?.contains(target as Node) || close(), options);
    addEventListener("keydown", ({ key }) => key === "Escape" && close(), options);
    return () => listening.abort();
  }, []);

  return (
    <details class="menu" ref={menu}>
      <summary>{exportsUnderWay.value > 0 ? "Saving…" : "Export"}</summary>
      <div>
        {EXPORTS.map(({ id, name, about, save }) => (
          <button
            key={id}
            type="button"
            data-testid={id}
            onClick={() => {
              close();
              void save();
            }}
          >
            {name}
            <small>{about}</small>
          </button>
        ))}
      </div>
    </details>
  );
}
