import { ListsView } from "../lists/ListsView";
import type { Shown } from "../state/store";

export function VisitorsView({ shown }: { shown: Shown }) {
  return <ListsView shown={shown} lists={shown.exploration?.lists ?? []} />;
}
