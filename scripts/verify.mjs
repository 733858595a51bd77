// Runs every paper's tables and writes docs/verification.md.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { prepare, root, run } from "./steps.mjs";

const PAGE = "docs/verification.md";

await prepare(["cli"]);
const { stdout, status } = spawnSync(process.execPath, ["build/tessera.js", "verify", "--markdown"], {
  cwd: root,
  stdio: ["ignore", "pipe", "inherit"],
  maxBuffer: Infinity,
});
if (stdout.length > 0) {
  writeFileSync(join(root, PAGE), stdout);
  run("npx", ["biome", "format", "--write", PAGE]);
}
process.exitCode = status ?? 1;
