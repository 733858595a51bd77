#!/usr/bin/env node
import { run } from "./run";

// A reader that stops early, such as `head`, is no failure.
process.stdout.on("error", () => process.exit());
process.exitCode = await run(process.argv.slice(2), {
  // A command may end by returning a call of these, and what it returns is the exit code.
  print: (text) => void process.stdout.write(`${text}\n`),
  warn: (text) => void process.stderr.write(`${text}\n`),
});
