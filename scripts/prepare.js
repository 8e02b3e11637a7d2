// Builds the site for `npm pack` and for an install from git. Its output goes to stderr, so that
// stdout holds only what npm itself reports.
import { execSync } from "node:child_process";

execSync("npm run build", { stdio: ["ignore", process.stderr, process.stderr] });
