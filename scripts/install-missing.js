// Installs the packages unless those of this very lock file are in place.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const STAMP = "node_modules/.installed-lock-hash";
const wanted = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== wanted) {
  // With scripts, it would run `prepare` and so this again. The last three undo what a calling npm may hand down.
  const options = "--include=dev --no-save --no-audit --no-fund --ignore-scripts --prefix . --no-global --no-dry-run";
  execSync(`npm install ${options}`, { stdio: "inherit" });
  writeFileSync(STAMP, wanted);
}
