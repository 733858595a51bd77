// Sets up what is missing, runs the unit tests and then the browser tests, and counts them together.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { provideChromium } from "./chromium.mjs";
import { prepare, root } from "./steps.mjs";

if (process.argv.includes("--thorough")) process.env.THOROUGH = "1";
await prepare(["site", "cli", "library", "modules"]);
await provideChromium();

/** A runner that fails with no failed test to show for it counts as one failure. */
function runSuite(args, report, count) {
  const path = join(root, "test-results", report);
  rmSync(path, { force: true });
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" });
  const [passed, failed] = existsSync(path) ? count(JSON.parse(readFileSync(path, "utf8"))) : [0, 1];
  return { passed, failed: Math.max(failed, status === 0 ? 0 : 1) };
}

const suites = [
  runSuite(
    [
      "node_modules/vitest/vitest.mjs",
      "run",
      "--mode=compiled",
      "--reporter=dot",
      "--reporter=json",
      "--outputFile.json=test-results/unit.json",
    ],
    "unit.json",
    (report) => [report.numPassedTests, report.numFailedTests],
  ),
  runSuite(["node_modules/@playwright/test/cli.js", "test"], "browser.json", ({ stats }) => [
    stats.expected,
    stats.unexpected,
  ]),
];
const total = (key) => suites.reduce((sum, suite) => sum + suite[key], 0);
console.log(`${total("passed")} passed, ${total("failed")} failed`);
process.exit(total("failed") === 0 ? 0 : 1);
