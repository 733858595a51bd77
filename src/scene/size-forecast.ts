// Refuses a problem that is too large before its mesh is made, which alone could take minutes.
import { formatCount, InputError } from "../base/errors";
import { estimate, nestedDissection } from "../linalg/sparse/ordering";
import { type Pattern, valueOffsets } from "../linalg/sparse/sparse";
import { Assembler, MAX_SOLVER_BYTES } from "../vem/assembly/assembler";
import { MAX_UNKNOWNS } from "../vem/assembly/layout";
import type { Polytope } from "../vem/geometry/polytope";
import type { AnySpace } from "../vem/spaces/space";
import { dimensionOf, isRecipe, type Scene } from "./schema";

/** The coarser of the two trial meshes, and the size from which they cost little beside the real one. */
const SIZES = { 2: { trial: 16, worthwhile: 128 }, 3: { trial: 3, worthwhile: 24 } };
/** What passes only within the forecast's error is left to the exact checks. */
const MARGINS = { unknowns: 1.05, bytes: 1.15 };

type Run = (
  scene: Scene,
  options: { assemblerFor(...args: ConstructorParameters<typeof Assembler<Polytope>>): Assembler<Polytope> },
) => Promise<unknown>;

/** The blocks of the first system that the method sets up. The solve is broken off there. */
async function firstPattern(scene: Scene, solve: Run): Promise<Pattern | undefined> {
  let pattern: Pattern | undefined;
  class Numbering extends Assembler<Polytope> {
    override layout<Name extends string>(spaces: Record<Name, AnySpace>, extra = 0): never {
      pattern = super.layout(spaces, extra).pattern;
      throw new InputError("The trial ends here.");
    }
  }
  await solve(scene, { assemblerFor: (...args) => new Numbering(...args) }).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  });
  return pattern;
}

const bytesForEachUnknown = (pattern: Pattern): number =>
  (estimate(nestedDissection(pattern), true).bytes + 8 * (valueOffsets(pattern).at(-1) ?? 0)) / pattern.size;

/** Numbers the unknowns on two small meshes of the family, and fits a nᵈ + b nᵈ⁻¹. */
export async function refuseTooLarge(scene: Scene, solve: Run): Promise<void> {
  const { mesh } = scene;
  const dimension = dimensionOf(mesh);
  const { trial, worthwhile } = SIZES[dimension];
  if (!isRecipe(mesh) || mesh.base || mesh.n < worthwhile) return;
  const coarse = await firstPattern({ ...scene, mesh: { ...mesh, n: trial } }, solve);
  const fine = await firstPattern({ ...scene, mesh: { ...mesh, n: 2 * trial } }, solve);
  if (!coarse || !fine) return;
  const perCube = Math.min(2 * fine.size - 2 ** dimension * coarse.size, fine.size) / (2 * trial) ** dimension;
  const unknowns = perCube * mesh.n ** dimension;
  // Nested dissection takes log n for each unknown in the plane, and n in space.
  const [low, high] = [coarse, fine].map(bytesForEachUnknown);
  const growth = dimension === 2 ? Math.log2(mesh.n / (2 * trial)) : mesh.n / trial - 2;
  const bytes = (high + growth * Math.max(0, high - low)) * unknowns;
  const share = Math.min(MAX_UNKNOWNS / unknowns, MAX_SOLVER_BYTES / bytes);
  const remedy = `a mesh size of about ${Number((0.9 * mesh.n * share ** (1 / dimension)).toPrecision(2))} would fit at this order`;
  if (unknowns > MARGINS.unknowns * MAX_UNKNOWNS)
    throw new InputError(
      `The problem would have about ${formatCount(Number(unknowns.toPrecision(2)))} unknowns, and the limit is ${formatCount(MAX_UNKNOWNS)}: ${remedy}.`,
    );
  if (bytes > MARGINS.bytes * MAX_SOLVER_BYTES)
    throw new InputError(
      `The solve would need about ${(bytes / 1e9).toFixed(1)} GB of memory, and the limit is ${MAX_SOLVER_BYTES / 1e9} GB: ${remedy}.`,
    );
}
