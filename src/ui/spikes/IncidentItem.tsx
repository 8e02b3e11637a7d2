import { useState } from "preact/hooks";
import { termsIn, timeTerm, withTerms } from "../../filter/editing";
import type { Incident } from "../../protocol/findings";
import type { Summary } from "../../protocol/summary";
import { addTerms, changeView } from "../state/viewing";
import { Said } from "./Said";
import { SketchChart } from "./SketchChart";
import { plainText, spanWords, storyOf, termsOf } from "./sentences";

const CONFIRMATION_MS = 2000;

function CopyButton({ text }: { text: string }) {
  const [outcome, setOutcome] = useState("");
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied");
    } catch {
      setOutcome("The browser refused");
    }
    setTimeout(setOutcome, CONFIRMATION_MS, "");
  };
  return (
    <button type="button" onClick={copy} aria-live="polite">
      {outcome || "Copy"}
    </button>
  );
}

interface Props {
  incident: Incident;
  summary: Summary;
  lookedAt: string[];
}

export function IncidentItem({ incident, summary: { view, fields }, lookedAt }: Props) {
  const { lead, more } = storyOf(incident, fields, lookedAt);
  const span = spanWords(incident, view.zone);
  const filter = withTerms(view.filter, termsIn(termsOf(incident, view.zone)));
  const ticket = [`${span} (${view.zone}): ${plainText(lead)}`, plainText(more), `Filter: ${filter}`];
  const isGrave = incident.verdicts.some(({ symptom }) => symptom === "5xx" || symptom === "drop");
  return (
    <li class={isGrave ? "grave" : undefined}>
      <div class="story">
        <p>
          <button
            type="button"
            class="bare when"
            title="Keep only this stretch"
            onClick={() => addTerms([timeTerm(incident.from, incident.to, view.zone)])}
          >
            {span}:
          </button>{" "}
          <Said words={lead} />
        </p>
        {more.length > 0 && (
          <small>
            <Said words={more} />
          </small>
        )}
      </div>
      <SketchChart incident={incident} />
      <div class="actions">
        <button type="button" onClick={() => changeView({ filter, tab: "entries" })}>
          Show entries
        </button>
        <CopyButton text={ticket.filter(Boolean).join("\n")} />
      </div>
    </li>
  );
}
