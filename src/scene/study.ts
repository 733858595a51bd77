import { InputError } from "../errors";
import { refineMesh } from "../mesh/edit/refine";
import { loadMethod } from "../methods/registry";
import { fromExplicit } from "./mesh-spec";
import { isRecipe, parseScene, type SceneInput } from "./schema";
import { type SolveOptions, type Summary, solve, summaryOf } from "./solve";

export interface StudyRow extends Summary {
  n: number;
  /** The square root of the mean cell area. */
  meanSize: number;
}

export interface Study {
  rows: StudyRow[];
  /** Between the last two rows. */
  rates: Record<string, number>;
}

/** One row of a study. A recipe is built at size n. Any other mesh has its sides divided n times, n a power of two. */
export async function studyRow(input: SceneInput, n: number, { onProgress }: SolveOptions = {}): Promise<StudyRow> {
  const scene = { ...parseScene(input), adapt: undefined };
  const spec = scene.mesh;
  if (!isRecipe(spec) && !(n >= 1 && Number.isInteger(Math.log2(n)))) {
    throw new InputError(`A drawn or loaded mesh is refined by halving, so n must be 1, 2, 4, 8 and so on, not ${n}.`);
  }
  let mesh = isRecipe(spec) ? undefined : fromExplicit(spec);
  for (let parts = 1; mesh && parts < n; parts *= 2) mesh = refineMesh(mesh);
  const result = await solve(isRecipe(spec) ? { ...scene, mesh: { ...spec, n } } : scene, { onProgress, mesh });
  return { n, ...summaryOf(result), meanSize: result.meanSize };
}

/** The slope of an error against the mean cell size, which is steadier than the largest on a random mesh. */
export function rateBetween(coarse: StudyRow, fine: StudyRow, id: string): number | undefined {
  const rate = Math.log(coarse.errors[id] / fine.errors[id]) / Math.log(coarse.meanSize / fine.meanSize);
  return Number.isFinite(rate) ? rate : undefined;
}

export async function study(
  input: SceneInput,
  sizes: readonly number[],
  options: SolveOptions & { onRow?: (row: StudyRow) => void } = {},
): Promise<Study> {
  const method = await loadMethod(parseScene(input).method);
  const rows: StudyRow[] = [];
  for (const n of sizes) {
    rows.push(await studyRow(input, n, options));
    options.onRow?.(rows[rows.length - 1]);
  }
  const rates: Study["rates"] = {};
  for (const { id } of rows.length > 1 ? method.errors : []) {
    const rate = rateBetween(rows[rows.length - 2], rows[rows.length - 1], id);
    if (rate !== undefined) rates[id] = rate;
  }
  return { rows, rates };
}
