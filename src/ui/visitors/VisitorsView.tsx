import { Sections } from "../components/Sections";
import { NETWORK_SECTIONS } from "../networks/sections";
import type { Shown } from "../state/store";
import { ProfileView } from "./ProfileView";
import { SourcesSection } from "./SourcesSection";
import { VisitsSection } from "./VisitsSection";
import "./visitors.css";

export const SECTIONS = [
  { id: "", title: "Visits", View: VisitsSection },
  { id: "sources", title: "Sources", View: SourcesSection },
  ...NETWORK_SECTIONS,
];

export function VisitorsView({ shown }: { shown: Shown }) {
  const { section, profile } = shown.view;
  if (profile) return <ProfileView shown={shown} />;
  const View = SECTIONS.find(({ id }) => id === section)?.View;
  return (
    <>
      <Sections label="Visitors" sections={SECTIONS.map(({ id, title }) => [id, title])} />
      {View ? <View shown={shown} /> : <p class="vacant">The link names a section that this version doesn't have.</p>}
    </>
  );
}
