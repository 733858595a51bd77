// Installs and builds what is missing. Arguments name bundles to build as well: gallery, site, cli, library, modules, bench.
import { prepare } from "./steps.mjs";

await prepare(process.argv.slice(2));
