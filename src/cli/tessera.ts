#!/usr/bin/env node
import { run } from "./run";

// A reader that stops early, such as `head`, is no failure.
process.stdout.on("error", () => process.exit());
process.exitCode = await run(process.argv.slice(2), {
  print: (text) => process.stdout.write(`${text}\n`),
  warn: (text) => process.stderr.write(`${text}\n`),
});
