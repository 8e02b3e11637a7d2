import { useMemo } from "preact/hooks";
import { Select } from "../components/Select";
import { useStaggered } from "../components/use-staggered";
import { view } from "../state/store";
import { changeView } from "../state/viewing";
import { TABS } from "../view/catalog";
import { OWN_ZONE, ZONES } from "../zones";

function ZoneSwitch({ zone }: { zone: string }) {
  // The hundreds of others wait a frame, so as not to hold up the first results.
  const zones = useStaggered(ZONES, 1, false)(0) ?? [];
  const options = [...new Set([...zones, zone])].map((name): [string, string] => [
    name,
    name === OWN_ZONE && name !== "UTC" ? `Local (${name})` : name,
  ]);
  return <Select label="Times in" value={zone} options={options} onChoose={(chosen) => changeView({ zone: chosen })} />;
}

export function Tabs() {
  const { tab, zone } = view.value;
  // Its hundreds of options needn't be compared again for every filter.
  const zoneSwitch = useMemo(() => <ZoneSwitch zone={zone} />, [zone]);
  return (
    <div class="tabs">
      <nav aria-label="Views">
        {TABS.map(({ id, title }) => (
          <button
            key={id}
            type="button"
            class="bare"
            data-testid={id === "sql" ? "sql-open" : undefined}
            aria-current={id === tab ? "page" : undefined}
            onClick={() => changeView({ tab: id, list: null, section: "", profile: "" })}
          >
            {title}
          </button>
        ))}
      </nav>
      {zoneSwitch}
    </div>
  );
}
