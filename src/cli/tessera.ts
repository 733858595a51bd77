#!/usr/bin/env node
import { reasonOf } from "./files";
import { run } from "./run";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader that stops early, such as `head`, is no failure.
  if (error.code === "EPIPE") process.exit();
  process.stderr.write(`tessera: Cannot write the results: ${reasonOf(error.code)}.\n`);
  process.exit(2);
});
// Progress and warnings that nobody reads do not spoil the results.
process.stderr.on("error", () => {});
process.exitCode = await run(process.argv.slice(2), {
  // A command may end by returning a call of these, and what it returns is the exit code.
  print: (text) => void process.stdout.write(`${text}\n`),
  warn: (text) => void process.stderr.write(`${text}\n`),
});
