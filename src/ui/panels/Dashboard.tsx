import type { Summary } from "../../query/summary";
import { FrequentClients, TopClients } from "./ClientPanels";
import { FailedLinesPanel } from "./FailedLinesPanel";
import { Figures } from "./Figures";
import { FilesPanel } from "./FilesPanel";
import { Headline } from "./Headline";
import { MinutePanel } from "./MinutePanel";
import { ErrorPaths, SlowestPaths, TopPaths } from "./PathPanels";
import { PreviewPanel } from "./PreviewPanel";
import { StatusPanel } from "./StatusPanel";
import { BytesOverTime, DurationOverTime, HitsOverTime } from "./TimePanels";

export function Dashboard({ summary }: { summary: Summary }) {
  return (
    <>
      <Headline summary={summary} />
      <div class="grid">
        <Figures summary={summary} />
        <HitsOverTime summary={summary} />
        <StatusPanel summary={summary} />
        <DurationOverTime summary={summary} />
        <BytesOverTime summary={summary} />
        <TopPaths summary={summary} />
        <ErrorPaths summary={summary} />
        <SlowestPaths summary={summary} />
        <TopClients summary={summary} />
        <FrequentClients summary={summary} />
        <MinutePanel summary={summary} />
        <FilesPanel summary={summary} />
        <FailedLinesPanel summary={summary} />
        <PreviewPanel files={summary.files} />
      </div>
    </>
  );
}
