import { version } from "../../package.json";
import { findById, InputError } from "../base/errors";
import { domains } from "../mesh/domain/domains";
import { families } from "../mesh/plane/generate/generate";
import { VOLUME_FAMILY_IDS } from "../mesh/volume/family-ids";
import { IterationError } from "../solvers/failure";
import { meshCommand } from "./mesh-commands";
import type { Terminal } from "./options";
import { serveCommand } from "./serve";
import { listCommand, solveCommand, studyCommand } from "./solve-commands";
import { sweepCommand } from "./sweep-command";
import { verifyCommand } from "./verify-command";

const HELP = `Tessera: the virtual element method on polygonal meshes

  tessera [--port P]            serve the playground on localhost
  tessera --version
  tessera list [--json]         methods with their orders, examples, parameters and errors
  tessera solve [SCENE.json | PROBLEM.vem] [--method ID] [--example ID] [--order K] [--mesh FILE | FAMILY:N]
                [--set NAME=VALUE]... [--exact FIELD=FORMULA]... [--data NAME=FORMULA]...
                [--condition PART=KIND[:FORMULA]]... [--point X,Y=KIND[:VALUE]]... [--report NAME=EXPRESSION]...
                [--adapt STEPS] [RECIPE] [--out FILE.vtu] [--matrix FILE.mtx] [--json | --csv]
  tessera study ...as solve... --mesh FAMILY --n 4,8,16 [--json | --csv | --latex]
  tessera sweep ...as solve... --over PARAMETER | mesh.OPTION | order [--values A,B,C] [--json | --csv | --latex]
  tessera verify [METHOD]... [--table TEXT] [--heavy] [--json | --markdown]
                                run the papers' tables beside their printed figures
  tessera mesh info FILE [--json]
  tessera mesh convert IN OUT
  tessera mesh generate FAMILY:N [RECIPE] --out FILE

A file to read may be -, for standard input.
RECIPE:   [--domain NAME | OUTLINE.svg | SHAPE] [--seed S] [--mesh-option NAME=VALUE]... [--density FORMULA]
          [--base MESH], the plane mesh that prism:N extrudes in N layers
Families: ${families.map(({ id }) => id).join(", ")}
In 3D:    ${VOLUME_FAMILY_IDS.join(", ")}
Domains:  ${domains.map(({ id }) => id).join(", ")}`;

const COMMANDS = Object.entries({
  list: listCommand,
  solve: solveCommand,
  study: studyCommand,
  sweep: sweepCommand,
  verify: verifyCommand,
  mesh: meshCommand,
}).map(([id, run]) => ({ id, run }));

/** Runs a command line and returns its exit code: 2 for anything that the user can mend. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  try {
    if (args[0] === "help" || args.includes("--help") || args.includes("-h")) terminal.print(HELP);
    else if (args[0] === "--version" || args[0] === "-v") terminal.print(version);
    else if (args.length === 0 || args[0].startsWith("-")) await serveCommand(args, terminal);
    else return (await findById(COMMANDS, args[0], "command").run(args.slice(1), terminal)) ?? 0;
    return 0;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const history =
      error instanceof IterationError
        ? ` Last residuals: ${error.history
            .slice(-8)
            .map((value) => value.toExponential(1))
            .join(", ")}.`
        : "";
    terminal.warn(`tessera: ${error.message}${history}`.replace(/\s+/g, " "));
    return 2;
  }
}
