// Builds the site and the benchmark, and runs it.
import { provideChromium } from "./chromium.mjs";
import { prepare } from "./steps.mjs";

const sections = process.argv.slice(2);
await prepare(["bench"]);
if (sections.length === 0 || sections.includes("page")) {
  await prepare(["site"]);
  await provideChromium();
}
await import("../build/bench/bench.js");
