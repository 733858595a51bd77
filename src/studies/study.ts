import { InputError } from "../base/errors";
import { refineMesh } from "../mesh/plane/edit/refine";
import { type ExplicitMesh, fromExplicit, toExplicit } from "../mesh/plane/explicit";
import { fromExplicitVolume } from "../mesh/volume/explicit";
import { refineVolume } from "../mesh/volume/refine";
import { methodFor } from "../methods/registry";
import type { Method } from "../problem/method";
import { figuresOf } from "../problem/reported";
import { faultsOf, type Result, type Summary, summaryOf } from "../scene/result";
import { dimensionOf, isExplicitVolume, isRecipe, parseScene, type SceneInput } from "../scene/schema";
import { exactTexts } from "../scene/setup";
import { type SolveOptions, solve } from "../scene/solve";
import { Reference } from "../vem/measure/reference";
import { errorsAgainst } from "./fine-errors";

/** The most unknowns that a reference mesh may have if it is to be four times, or twice, as fine as the finest row. */
const REFERENCE_BUDGETS = [
  { factor: 4, unknowns: 220_000 },
  { factor: 2, unknowns: 600_000 },
];

/** An unknown in space costs about this many in the plane. */
const VOLUME_COST = 8;

export interface StudyRow extends Summary {
  n: number;
  /** The side of a square or cube of the cells' mean measure. */
  meanSize: number;
  /** The size of the mesh that the errors are measured against, if there is no exact solution. */
  reference?: number;
  /** Why some read-outs have no value. */
  faults?: Record<string, string>;
  notes?: string[];
  warnings?: string[];
}

export interface Study {
  rows: StudyRow[];
  /** Between the last two rows that have the error. */
  rates: Record<string, number>;
}

export interface StudyOptions extends SolveOptions {
  onRow?: (row: StudyRow) => void;
  /** The size of the fine mesh that stands in for a missing exact solution. Left out, it is chosen by its cost. */
  reference?: number;
}

/** A recipe is built at size n. Any other mesh has its sides divided n times, n a power of two. */
function solveAtSize(input: SceneInput, n: number, options: SolveOptions): Promise<Result> {
  const scene = { ...parseScene(input), adapt: undefined };
  const spec = scene.mesh;
  if (isRecipe(spec) && !spec.base) return solve({ ...scene, mesh: { ...spec, n } }, options);
  if (isRecipe(spec) && spec.base && isRecipe(spec.base)) {
    const base = { ...spec.base, n: Math.max(1, Math.round((spec.base.n * n) / spec.n)) };
    return solve({ ...scene, mesh: { ...spec, n, base } }, options);
  }
  if (!(n >= 1 && Number.isInteger(Math.log2(n)))) {
    throw new InputError(`A drawn or loaded mesh is refined by halving, so n must be 1, 2, 4, 8 and so on, not ${n}.`);
  }
  if (isExplicitVolume(spec)) {
    let volume = fromExplicitVolume(spec);
    for (let parts = 1; parts < n; parts *= 2) volume = refineVolume(volume);
    return solve(scene, { ...options, mesh: volume });
  }
  let mesh = fromExplicit(isRecipe(spec) ? (spec.base as ExplicitMesh) : spec);
  for (let parts = 1; parts < n; parts *= 2) mesh = refineMesh(mesh);
  if (isRecipe(spec)) return solve({ ...scene, mesh: { ...spec, n: spec.n * n, base: toExplicit(mesh) } }, options);
  return solve(scene, { ...options, mesh });
}

const rowOf = (n: number, result: Result): StudyRow => ({
  n,
  ...summaryOf(result),
  meanSize: result.meanSize,
  faults: faultsOf(result),
  notes: result.notes,
  warnings: result.warnings,
});

/** One row of a study, with the errors that a solve gives by itself. */
export async function studyRow(
  input: SceneInput,
  n: number,
  { onProgress, onMesh }: SolveOptions = {},
): Promise<StudyRow> {
  return rowOf(n, await solveAtSize(input, n, { onProgress, onMesh }));
}

/** The slope of an error against the mean cell size, which is steadier than the largest on a random mesh. */
export function rateBetween(coarse: StudyRow, fine: StudyRow, id: string): number | undefined {
  const rate = Math.log(coarse.errors[id] / fine.errors[id]) / Math.log(coarse.meanSize / fine.meanSize);
  return Number.isFinite(rate) ? rate : undefined;
}

/** The rate at which a reported figure settles, from its two last changes. It needs no exact value. */
export function settlingRate(rows: readonly StudyRow[], id: string): number | undefined {
  if (rows.length < 3) return undefined;
  const [first, second, third] = rows.slice(-3);
  const [a, b, c] = [first, second, third].map(({ reports }) => figuresOf(reports)[id]);
  const isRounding = Math.abs(c - b) < 1e-11 * Math.abs(c);
  const rate = Math.log(Math.abs((b - a) / (c - b))) / Math.log(Math.sqrt(first.meanSize / third.meanSize));
  return Number.isFinite(rate) && !isRounding ? rate : undefined;
}

/** Solves on the fine mesh, and returns what makes the rows. If no finer mesh is affordable, the finest row's serves. */
async function againstFineMesh(
  input: SceneInput,
  method: Method,
  finest: number,
  { onProgress, reference: given }: StudyOptions,
): Promise<(n: number) => Promise<StudyRow>> {
  if (given !== undefined && !(given >= finest))
    throw new InputError(`The reference mesh must be at least as fine as n = ${finest}, not ${given}.`);
  let size = given ?? finest;
  let fine = await solveAtSize(input, size, { onProgress });
  const budget = REFERENCE_BUDGETS.find(
    ({ factor, unknowns }) =>
      fine.dofs * factor ** fine.mesh.dimension <= unknowns / (fine.mesh.dimension === 2 ? 1 : VOLUME_COST),
  );
  if (given === undefined && budget) {
    size *= budget.factor;
    fine = await solveAtSize(input, size, { onProgress, fieldsOnly: true });
  }
  const reference = fine.mesh.dimension === 2 ? new Reference(fine.mesh, fine.fields) : undefined;
  return async (n) => {
    if (n === size) return rowOf(n, fine);
    const result = await solveAtSize(input, n, { onProgress, fineSolution: reference });
    onProgress?.("Comparing");
    return {
      ...rowOf(n, result),
      errors: { ...errorsAgainst(reference ?? fine, result, method), ...result.errors },
      reference: size,
    };
  };
}

/** Solves at each size. With no exact solution, errors are measured against a solution on a finer mesh. */
export async function study(input: SceneInput, sizes: readonly number[], options: StudyOptions = {}): Promise<Study> {
  const scene = parseScene(input);
  const method = await methodFor(scene, dimensionOf(scene.mesh));
  const rowAt =
    exactTexts(scene, method) || sizes.length === 0
      ? (n: number) => studyRow(input, n, options)
      : await againstFineMesh(input, method, Math.max(...sizes), options);
  const rows: StudyRow[] = [];
  for (const n of sizes) {
    rows.push(await rowAt(n));
    options.onRow?.(rows[rows.length - 1]);
  }
  const rates: Study["rates"] = {};
  for (const id of new Set(rows.flatMap((row) => Object.keys(row.errors)))) {
    const [coarse, fine] = rows.filter((row) => id in row.errors).slice(-2);
    const rate = fine && rateBetween(coarse, fine, id);
    if (rate !== undefined) rates[id] = rate;
  }
  return { rows, rates };
}
