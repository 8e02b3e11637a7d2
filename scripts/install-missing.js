// Installs the packages unless those of this very lock file are in place.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const STAMP = "node_modules/.installed-lock-hash";
const wanted = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== wanted) {
  execSync("npm install --include=dev --no-save --no-audit --no-fund", { stdio: "inherit" });
  writeFileSync(STAMP, wanted);
}
