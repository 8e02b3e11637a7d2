import type { Summary } from "../../protocol/summary";
import { Panel } from "../components/Panel";
import { titlesOfRecognised } from "../fields/RecognisedPanels";
import { isOpen, setOpen } from "../state/unfolding";
import { changeView } from "../state/viewing";

export const PREVIEW = "preview";

interface LeadProps {
  name: string;
  about: string;
  isExpanded?: boolean;
  onChoose(): void;
}

function Lead({ name, about, isExpanded, onChoose }: LeadProps) {
  return (
    <button type="button" aria-expanded={isExpanded} onClick={onChoose}>
      {name} <small>{about}</small>
    </button>
  );
}

/** What the overview leaves for a click, since it is costly or seldom wanted. */
export function MorePanel({ summary: { fields, logged, view } }: { summary: Summary }) {
  const recognised = titlesOfRecognised(fields);
  const overTime = [
    logged.duration && "Heat map and percentiles of time taken",
    logged.bytes && "Bytes sent",
    "Hours of the week",
  ];
  return (
    <Panel title="More in these logs">
      <div class="leads">
        {recognised.length > 0 && (
          <Lead
            name="From the server's own fields"
            about={recognised.join(" · ")}
            isExpanded={view.withRecognised}
            onChoose={() => changeView({ withRecognised: !view.withRecognised })}
          />
        )}
        {logged.time && (
          <Lead
            name="Over time"
            about={overTime.filter(Boolean).join(" · ")}
            onChoose={() => changeView({ tab: "time" })}
          />
        )}
        <Lead
          name="Preview"
          about="The first lines, and how they were split into fields"
          isExpanded={isOpen(PREVIEW)}
          onChoose={() => setOpen(PREVIEW, !isOpen(PREVIEW))}
        />
      </div>
    </Panel>
  );
}
