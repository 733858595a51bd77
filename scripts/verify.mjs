// Runs every paper's tables and writes docs/verification.md.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { prepare, root } from "./steps.mjs";

await prepare(["cli"]);
const { stdout, status } = spawnSync(process.execPath, ["build/tessera.js", "verify", "--markdown"], {
  cwd: root,
  stdio: ["ignore", "pipe", "inherit"],
  maxBuffer: Infinity,
});
if (stdout.length > 0) writeFileSync(join(root, "docs/verification.md"), stdout);
process.exitCode = status ?? 1;
