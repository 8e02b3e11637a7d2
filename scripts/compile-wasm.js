// Compiles each module in assembly/ to build/, or only those that are named.
import { existsSync, readdirSync } from "node:fs";
import asc from "assemblyscript/asc";

const named = process.argv.slice(2);
const modules = readdirSync("assembly").filter((name) => existsSync(`assembly/${name}/index.ts`));

for (const name of named.length > 0 ? named : modules) {
  // The bindings give TypeScript the types of the module's exports.
  const options = ["--config", "assembly/asconfig.json", "--bindings", "raw", "-o", `build/${name}.wasm`];
  const { error } = await asc.main([`assembly/${name}/index.ts`, ...options], { stderr: process.stderr });
  if (error) throw error;
}
