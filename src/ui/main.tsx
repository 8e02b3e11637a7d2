import { render } from "preact";
import { App } from "./shell/App";
import { followAddress } from "./state/viewing";
import "uplot/dist/uPlot.min.css";
import "./styles/base.css";
import "./styles/shell.css";
import "./styles/panels.css";
import "./styles/tables.css";
import "./styles/files.css";
import "./styles/explore.css";
import "./styles/filter.css";
import "./styles/lists.css";
import "./styles/heat-map.css";
import "./styles/entries.css";
import "./styles/spikes.css";

followAddress();
addEventListener("popstate", followAddress);
render(<App />, document.body.appendChild(document.createElement("div")));
