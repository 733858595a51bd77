// The reactions that a built-in method offers to read-outs.
import { addScaled } from "../../linalg/dense/vector";
import { multiply } from "../../linalg/sparse/sparse";
import type { Problem, Solution } from "../../problem/method";
import type { System } from "../../vem/assembly/assembler";
import type { AnyLayout } from "../../vem/assembly/layout";
import { type HeldFacet, reactionOf } from "../../vem/constraints/reactions";
import type { Polytope } from "../../vem/geometry/polytope";

export const residualOf = ({ matrix, load }: System, x: Float64Array): Float64Array =>
  addScaled(multiply(matrix, x), load, -1);

/** `holds` says what each kind of side holds of u. The other kinds exert nothing. */
export function reactionsOfU<C extends Polytope, Name extends string>(
  problem: Problem<C>,
  layout: AnyLayout<Name | "u">,
  residual: () => Float64Array,
  holds: Partial<Record<string, HeldFacet["along"]>>,
): Solution["reaction"] {
  return (field, facets) => {
    if (field !== "u") return undefined;
    const held = facets.flatMap((facet) => {
      const along = holds[problem.partOf(facet.index)?.kind];
      return along ? [{ ...facet, along }] : [];
    });
    if (held.length === 0) problem.note("A reaction is zero, as nothing holds u on its side.");
    return reactionOf(problem.cells, layout, "u", residual(), held);
  };
}

/** What each point support exerts on u, as the reports support1, support2, ... */
export function supportForces<Name extends string>(
  { points }: Pick<Problem, "points">,
  layout: AnyLayout<Name | "u">,
  residual: () => Float64Array,
): Solution["reports"] {
  const vertices = points.flatMap(({ vertex }) => vertex ?? []);
  if (vertices.length === 0) return undefined;
  const forces = residual();
  const { copies = 1 } = layout.spaces.u;
  return Object.fromEntries(
    vertices.map((vertex, i) => {
      const force = Array.from({ length: copies }, (_, copy) => forces[layout.dof("u", "vertex", vertex, 0, copy)]);
      return [`support${i + 1}`, copies === 1 ? force[0] : force];
    }),
  );
}
