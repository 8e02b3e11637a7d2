// All that the first screen has of the conversion.
import { showProblem } from "../state/messages";

export function offerConversion(): void {
  import("./ConvertDialog").then(
    ({ showDialog }) => showDialog(),
    () => showProblem("The conversion couldn't be loaded. Check the connection, and reload the page."),
  );
}
