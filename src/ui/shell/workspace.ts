// All that the first screen can do without. It is one chunk, fetched once the user does anything.
export { FilesPanel } from "../files/FilesPanel";
export { FilterBox } from "../filter/FilterBox";
export { FormatsPanel } from "../formats/FormatsPanel";
export { PreviewPanel } from "../panels/PreviewPanel";
export { Tabs } from "./Tabs";
export { Views } from "./Views";
