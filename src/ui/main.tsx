import { render } from "preact";
import { App } from "./shell/App";
import "uplot/dist/uPlot.min.css";
import "./styles/base.css";
import "./styles/shell.css";
import "./styles/panels.css";
import "./styles/tables.css";
import "./styles/files.css";

render(<App />, document.body.appendChild(document.createElement("div")));
