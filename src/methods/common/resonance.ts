// A negative reaction that nearly cancels an eigenvalue of the rest of the operator.
import { formatNumber } from "../../base/errors";
import { compile } from "../../expression/evaluate";
import { call, type Expression, negate } from "../../expression/expression";
import { maxAbs } from "../../linalg/dense/vector";
import { multiply, type SparseMatrix } from "../../linalg/sparse/sparse";
import { coordinatesOf } from "../../mesh/plane/mesh";
import type { Problem } from "../../problem/method";
import { leastEigenvalueSize } from "../../solvers/eigenpairs";
import { integral, meanOf } from "../../vem/assembly/forms";
import type { AnyLayout } from "../../vem/assembly/layout";
import { meanSize } from "../../vem/assembly/positive-tensor";
import type { Polytope } from "../../vem/geometry/polytope";
import type { EnhancedElement } from "../../vem/spaces/enhanced";
import type { Space } from "../../vem/spaces/space";

/** Within this relative distance of an eigenvalue its mode is amplified over 200 times. */
const NEAR = 0.005;

/** For the system of −div(A ∇u) + c u. It costs nothing unless c is negative somewhere. */
export function resonanceWarnings<C extends Polytope, Other extends string>(
  { assembler, mesh, order, wantsErrors }: Problem<C>,
  { diffusion, reaction }: Record<"diffusion" | "reaction", readonly Expression[]>,
  system: {
    space: Space<EnhancedElement<C>, C>;
    layout: AnyLayout<"u" | Other>;
    matrix: SparseMatrix;
    fixed: Uint8Array;
  },
): string[] {
  const gain = [call("max", 0, negate(reaction[0]))];
  const program = compile(gain);
  if (!wantsErrors || !((program.constants[0] ?? maxAbs(program.run(coordinatesOf(mesh))[0])) > 0)) return [];
  const { space, layout, matrix, fixed } = system;
  let phase = 0;
  const { matrix: mass } = assembler.assemble(layout, { symmetric: true }, (cell, local) => {
    const [weight] = cell.coefficients(gain);
    const { value } = space.on(cell);
    local.add("u", "u", integral(value, value, weight));
    const waveNumber = Math.sqrt(meanOf(cell, weight) / meanSize(cell, cell.coefficients(diffusion)));
    phase = Math.max(phase, waveNumber * cell.measure ** (1 / mesh.dimension));
  });
  const solve = assembler.factorise(matrix, fixed);
  const distance = leastEigenvalueSize({ size: fixed.length, mass: (x) => multiply(mass, x), solve });
  // The mesh shifts an eigenvalue by about this share, which may hide a true resonance.
  let shift = 1 / (2 * order + 1);
  for (let j = order + 1; j <= 2 * order; j++) shift *= (phase / j) ** 2;
  if (!(distance < Math.max(NEAR, Math.min(0.1, 2 * shift)))) return [];
  return [
    `The problem is near resonance: the negative reaction is within ${formatNumber(100 * distance, 2)}% of an eigenvalue, where there may be no solution. Change the reaction, or refine to see whether the result settles.`,
  ];
}
