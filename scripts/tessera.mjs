// Runs the command line from a checkout, building it first if the sources are newer.
import { prepare } from "./steps.mjs";

const [command] = process.argv.slice(2);
const serves = command === undefined || command.startsWith("--port");
await prepare(serves ? ["cli", "site"] : ["cli"]);
await import("../build/tessera.js");
