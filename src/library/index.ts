// All that the package exports. Each name is a promise: add with care, and never change or remove one.
import { InputError as Fault, findById } from "../base/errors";
import { toAnyExplicit } from "../mesh/formats/export";
import { methodFor } from "../methods/registry";
import { describeMethods } from "../scene/catalogue";
import { resultToVtu } from "../scene/export";
import { plotsOfReports, summaryOf } from "../scene/result";
import { parseScene } from "../scene/schema";
import { solve as solveScene } from "../scene/solve";
import { study as studyScene } from "../studies/study";
import { Probe } from "../vem/measure/probe";
import type { MeshFile, MethodInfo, Options, Polygons, Polyhedra, Scene, Solution, Study } from "./types";

export type * from "./types";

/** Whatever the caller can mend is thrown as this, with one sentence that names the cause. */
export const InputError: new (message: string) => Error = Fault;

/** Solves a scene in the calling thread. In a page, call it from a worker. */
export async function solve(scene: Scene = {}, { onProgress }: Options = {}): Promise<Solution> {
  const result = await solveScene(scene, { onProgress });
  const { mesh, fields, notes, warnings, problem } = result;
  const method = await methodFor(parseScene(scene), mesh.dimension);
  const named = Object.entries(fields).map(([id, field]) => ({ id, field }));
  let probe: Probe | undefined;
  return {
    ...summaryOf(result),
    notes,
    warnings,
    problem,
    plots: plotsOfReports(result),
    fields: Object.keys(fields),
    valueAt(field, point) {
      if (point.length !== mesh.dimension)
        throw new Fault(`A point of this mesh has ${mesh.dimension} coordinates, not ${point.length}.`);
      probe ??= new Probe(mesh);
      return probe.valuesAt(findById(named, field, "field").field, point);
    },
    mesh: () => toAnyExplicit(mesh),
    toVtu: () => [...resultToVtu(result, method)].join(""),
  };
}

/** Solves at each size of the scene's mesh family. A mesh given cell by cell has its sides divided 1, 2, 4, ... times. */
export async function study(scene: Scene, sizes: readonly number[], { onProgress }: Options = {}): Promise<Study> {
  const { rows, rates } = await studyScene(scene, sizes, { onProgress });
  return { rows: rows.map((row) => ({ n: row.n, ...summaryOf(row) })), rates };
}

/** What `tessera list --json` prints. */
export const listMethods = (): Promise<MethodInfo[]> => describeMethods();

/** Reads a mesh file, with its companion if it is one of a .node and .ele pair. */
export async function readMesh(...files: MeshFile[]): Promise<{ mesh: Polygons | Polyhedra; repairs: string[] }> {
  if (files.length === 0) throw new Fault("readMesh needs a file, as { name, bytes }.");
  const { mesh, repairs } = (await import("../mesh/formats/import")).importMesh(files);
  return { mesh: toAnyExplicit(mesh, files[0].name), repairs };
}
