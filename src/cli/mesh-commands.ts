import { findById, InputError, quote } from "../base/errors";
import { writerFor } from "../mesh/formats/export";
import { cellCount, measureMesh, vertexCount } from "../mesh/plane/mesh";
import { measureVolume } from "../mesh/volume/measure";
import { loadMesh } from "./files";
import { flag, readOptions, type Terminal, text } from "./options";
import { checkOutput, save } from "./output-files";
import { parseFamily, recipeOptions, withBase, withRecipeOptions } from "./scene-options";

function info(args: string[], { print }: Terminal): void {
  const { values, positionals } = readOptions(args, { json: flag }, ["FILE"]);
  const { mesh, repairs } = loadMesh(positionals[0]);
  const figures = {
    dimension: mesh.dimension,
    vertices: vertexCount(mesh),
    cells: cellCount(mesh),
    measure: (mesh.dimension === 3 ? measureVolume(mesh) : measureMesh(mesh)).measure,
  };
  if (values.json) return print(JSON.stringify({ ...figures, repairs }));
  const lines = Object.entries({
    ...figures,
    boundary: mesh.partNames.join(", "),
    regions: mesh.regionNames.join(", "),
  });
  for (const [name, value] of [...lines, ...repairs.map((repair) => ["repaired", repair])])
    print(`${name.padEnd(10)} ${value}`);
}

function convert(args: string[], terminal: Terminal): void {
  const [source, target] = readOptions(args, {}, ["IN", "OUT"]).positionals;
  const write = writerFor(target);
  checkOutput(target);
  save(target, write(loadMesh(source, terminal).mesh));
}

async function generate(args: string[], terminal: Terminal): Promise<void> {
  const { values, positionals } = readOptions(args, { ...recipeOptions, base: text, out: text }, ["FAMILY:N"]);
  const family = parseFamily(positionals[0], 16);
  if (!family) throw new InputError(`Name a mesh as FAMILY:N, as in cvt:16, not ${quote(positionals[0])}.`);
  if (!values.out) throw new InputError("--out FILE is missing: see tessera --help.");
  const write = writerFor(values.out);
  checkOutput(values.out, [values.base, values.domain]);
  const recipe = withRecipeOptions(values.base ? withBase(family, values.base, terminal) : family, values);
  const { buildRecipe } = await import("../scene/volume-spec");
  save(values.out, write(buildRecipe(recipe)));
}

const COMMANDS = Object.entries({ info, convert, generate }).map(([id, run]) => ({ id, run }));

export async function meshCommand([name = "", ...args]: string[], terminal: Terminal): Promise<void> {
  await findById(COMMANDS, name, "mesh command").run(args, terminal);
}
