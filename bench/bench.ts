// Prints the figures of docs/performance.md. Arguments choose sections: solver, growth, language, bem, page, methods [ID]...
import { cpus } from "node:os";
import { benchBem } from "./bem";
import { benchLanguage } from "./language";
import { measureHere } from "./measure";
import { benchMethods } from "./methods";
import { benchGrowth, benchSolver } from "./solver";

const args = process.argv.slice(2);
if (args[0] === "--child") console.log(JSON.stringify(await measureHere(JSON.parse(args[1]), args[2])));
else {
  const wants = (section: string): boolean => args.length === 0 || args.includes(section);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
  if (wants("solver")) benchSolver();
  if (wants("growth")) benchGrowth();
  if (wants("language")) await benchLanguage();
  if (wants("bem")) await benchBem();
  if (wants("page")) await (await import("./page")).benchPage();
  if (wants("methods")) await benchMethods(args.slice(args.indexOf("methods") + 1));
}
