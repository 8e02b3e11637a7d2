import type { ComponentChildren } from "preact";
import type { Summary } from "../../query/summary";
import { FilesPanel } from "../files/FilesPanel";
import { ExplanationPanel } from "../spikes/ExplanationPanel";
import { IncidentsPanel } from "../spikes/IncidentsPanel";
import { FrequentClients, TopClients } from "./ClientPanels";
import { FailedLinesPanel } from "./FailedLinesPanel";
import { Figures } from "./Figures";
import { MinutePanel } from "./MinutePanel";
import { ErrorPaths, SlowestPaths, TopPaths } from "./PathPanels";
import { PreviewPanel } from "./PreviewPanel";
import { StatusPanel } from "./StatusPanel";
import { BytesOverTime, DurationOverTime, HitsOverTime } from "./TimePanels";

type PanelComponent = (props: { summary: Summary }) => ComponentChildren;

/** Panels that can only say that their field isn't logged leave their place, and share a low row. */
function rowsOf({ logged }: Summary): PanelComponent[][] {
  const vacant: PanelComponent[] = [
    ...(logged.duration ? [] : [DurationOverTime, SlowestPaths, MinutePanel]),
    ...(logged.bytes ? [] : [BytesOverTime]),
  ];
  const rows = [
    [Figures],
    [IncidentsPanel, ExplanationPanel],
    [HitsOverTime, StatusPanel],
    [DurationOverTime, BytesOverTime],
    [TopPaths, ErrorPaths, SlowestPaths],
    [TopClients, FrequentClients, MinutePanel],
  ];
  return [...rows.map((row) => row.filter((panel) => !vacant.includes(panel))), vacant];
}

export function Dashboard({ summary }: { summary: Summary }) {
  return (
    <div class="rows">
      {rowsOf(summary).map((row, place) => (
        <div key={place} class="row">
          {row.map((Panel, column) => (
            <Panel key={column} summary={summary} />
          ))}
        </div>
      ))}
      <FilesPanel summary={summary} />
      <FailedLinesPanel summary={summary} />
      <PreviewPanel files={summary.files} />
    </div>
  );
}
