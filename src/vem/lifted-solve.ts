import { multiply } from "../linalg/sparse";
import { addScaled, maxAbs } from "../linalg/vector";
import type { Assembler, Prescribed, System } from "./assembler";

/**
 * Solves with the prescribed values moved into the load once and for all. Given fluxes can cancel a source so well that
 * what is left for the free unknowns is tiny, and their rounding would then pass for a large residual at every refinement.
 */
export function solveLifted(
  assembler: Assembler,
  { matrix, load }: System,
  { fixed, values }: Prescribed,
): Float64Array {
  const lifted = maxAbs(values) === 0 ? load : addScaled(load.slice(), multiply(matrix, values), -1);
  return addScaled(assembler.solve({ matrix, load: lifted }, { fixed, values: new Float64Array(load.length) }), values);
}
