import type { FunctionComponent } from "preact";
import { ListsView } from "../lists/ListsView";
import type { Shown } from "../state/store";

export const NETWORK_SECTIONS: { id: string; title: string; View: FunctionComponent<{ shown: Shown }> }[] = [
  {
    id: "networks",
    title: "Networks",
    View: ({ shown }) => <ListsView shown={shown} lists={shown.exploration?.lists ?? []} />,
  },
];
