import { view } from "../state/store";
import { changeView } from "../state/viewing";
import { Choices } from "./Choices";

/** The parts of a tab. The first has the empty id. */
export function Sections({ label, sections }: { label: string; sections: (readonly [id: string, title: string])[] }) {
  const [chosen = ""] = sections.find(([id]) => id === view.value.section) ?? [];
  return (
    <div class="sections">
      <Choices
        label={label}
        value={chosen}
        options={sections}
        onChoose={(section) => changeView({ section, profile: "" })}
      />
    </div>
  );
}
