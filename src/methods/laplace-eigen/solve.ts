import { InputError } from "../../base/errors";
import { grad } from "../../expression/calculus";
import { addScaled, dot, maxAbs, total } from "../../linalg/dense/vector";
import { linearCombination, multiply } from "../../linalg/sparse/sparse";
import { measureMesh } from "../../mesh/plane/mesh";
import type { Problem, Solution } from "../../problem/method";
import { type Eigenpair, lowestEigenpairs } from "../../solvers/eigenpairs";
import { integral, stabilisation } from "../../vem/assembly/forms";
import { Constraints, interpolate } from "../../vem/constraints/interpolate";
import { formulaField } from "../../vem/measure/fields";
import { relative, squaredDistance, squaredSize, survey } from "../../vem/measure/survey";
import { applyTo } from "../../vem/polynomials/polynomials";
import { h1 } from "../../vem/spaces/h1";
import { inMonomialMoments } from "../../vem/spaces/stabilisations";

/** An exact solution is looked for among so many modes, and failing that among more. */
const SEARCHED = 12;
const MOST_SEARCHED = 40;

/** Find λ and u with a(u, v) = λ b(u, v) for all v. */
export function solve(problem: Problem): Solution {
  const { assembler, cells, exact, number } = problem;
  const space = h1(problem.order);
  const layout = assembler.layout({ u: space });
  const { matrix: A } = assembler.assemble(layout, { symmetric: true }, (cell, local) => {
    const u = space.on(cell);
    local.add("u", "u", integral(u.gradient, u.gradient));
    local.add("u", "u", stabilisation(inMonomialMoments(u, u.remainder), number("scale")));
  });
  const { matrix: B } = assembler.assemble(layout, { symmetric: true }, (cell, local) => {
    const u = space.on(cell);
    local.add("u", "u", integral(u.value, u.value));
    local.add("u", "u", stabilisation(inMonomialMoments(u, u.valueRemainder), number("mass-scale") * cell.measure));
  });
  const { fixed } = new Constraints(cells, layout).prescribe("u", problem.parts("dirichlet"));

  // With a free rim A is singular, and A + σB is not.
  const sigma = 1 / measureMesh(problem.mesh).measure;
  const mass = (x: Float64Array): Float64Array => multiply(B, x);
  const pencil = { size: layout.size, mass, solve: assembler.factorise(linearCombination([1, A], [sigma, B]), fixed) };
  const count = Math.max(number("mode"), exact ? SEARCHED : 1);
  const lowest = (wanted: number): Eigenpair[] =>
    assembler.build("Finding modes", (onStep) => lowestEigenpairs(pencil, wanted, onStep));
  const target = exact && interpolate(cells, layout, "u", exact.u);
  const moments = target && mass(target);
  /** Each mode's part in the exact solution's mass. */
  const sharesOf = (pairs: Eigenpair[]): number[] =>
    target && moments ? pairs.map(({ vector }) => dot(vector, moments) ** 2 / dot(target, moments)) : [1];
  let modes = lowest(count);
  if (total(sharesOf(modes)) < 0.5 && modes.length === count && count < MOST_SEARCHED) modes = lowest(MOST_SEARCHED);
  if (modes.length === 0)
    throw new InputError("Every unknown lies on the fixed rim: refine the mesh or raise the order.");
  if (modes.length < count && !exact) problem.note(`This mesh has no mode beyond number ${modes.length}.`);

  const { value, vector } = moments ? nearest(modes, moments) : highest(modes);
  const eigenvalue = value - sigma;
  const gradient = exact && grad(exact.u);
  const { fields, norms } = survey(assembler, (cell) => {
    const u = space.on(cell);
    const dofs = layout.gather("u", cell.index, vector);
    const own = { u: applyTo(u.value, dofs), gradient: applyTo(u.gradient, dofs) };

    const squares = { l2: squaredDistance(own.u, exact?.u), h1: squaredDistance(own.gradient, gradient) };
    return {
      fields: own,
      squares: { ...squares, size: squaredSize(cell, exact?.u), slope: squaredSize(cell, gradient) },
    };
  });
  if (norms.size === 0) throw new InputError("The exact solution is zero: type an eigenfunction.");
  const residual = addScaled(multiply(A, vector), mass(vector), -eigenvalue).map((entry, i) => (fixed[i] ? 0 : entry));
  const series = [{ label: "λ", x: modes.map((_, i) => i + 1), y: modes.map((mode) => mode.value - sigma) }];
  return {
    dofs: layout.size,
    fields: { ...fields, exact: exact && formulaField(exact.u) },
    // The exact eigenvalue is the Rayleigh quotient of u.
    errors: {
      ...norms,
      eigenvalue,
      "eigenvalue-error": exact && Math.abs(eigenvalue - (norms.slope / norms.size) ** 2),
    },
    checks: { residual: relative(maxAbs(residual), maxAbs(A.values) * maxAbs(vector)) },
    eigenvalues: series[0].y,
    plots: [{ id: "spectrum", title: "Spectrum", xLabel: "mode", yLabel: "eigenvalue", series }],
    warnings: matchWarnings(sharesOf(modes)),
  };
}

function matchWarnings(shares: number[]): string[] {
  if (total(shares) < 0.5)
    return [
      `The exact solution is not found among the lowest ${shares.length} modes of this mesh, so the errors are those of another mode: type a lower one, or refine.`,
    ];
  if (maxAbs(shares) > 0.9 * total(shares)) return [];
  return [
    "The exact solution is spread over several modes, as at a repeated eigenvalue, so the H¹ and L² errors against the nearest one mean little.",
  ];
}

/** The mode with the largest share in a function, scaled to that share. `moments` is B times the function. */
function nearest(modes: Eigenpair[], moments: Float64Array): Eigenpair {
  const shares = modes.map(({ vector }) => dot(vector, moments));
  const best = shares.findIndex((share) => Math.abs(share) === maxAbs(shares));
  return { ...modes[best], vector: modes[best].vector.map((entry) => entry * shares[best]) };
}

/** With its peak upwards, so that it does not flip from one solve to the next. */
function highest(modes: Eigenpair[]): Eigenpair {
  const { value, vector } = modes[modes.length - 1];
  return { value, vector: vector.includes(maxAbs(vector)) ? vector : vector.map((entry) => -entry) };
}
