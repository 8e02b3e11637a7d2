// Races every step of the work on one log: opening and filtering, the views and a search, and the exports and SQL.
//   npm run bench -- FILE [ROUNDS]
import { execFileSync } from "node:child_process";

// Each has a process of its own, so that none runs beside another's DuckDB table.
for (const part of ["race", "views", "steps"])
  execFileSync(process.execPath, [`bench/${part}.js`, ...process.argv.slice(2)], { stdio: "inherit" });
