// The local matrices and loads of −div(A∇u) + c u = f.
import { formatPoint, InputError } from "../../errors";
import { evaluate } from "../../expression/evaluate";
import { constant, type Expression } from "../../expression/expression";
import type { Matrix } from "../../linalg/matrix";
import type { Cell } from "../../vem/cell";
import { type Coefficient, integral, load, meanOf, valueAt } from "../../vem/forms";
import { gradientOf, toDegree } from "../../vem/polynomials";
import type { H1Element } from "../../vem/spaces/h1";
import { inMonomialMoments, stabilisationRoot } from "../../vem/stabilisations";
import type { Problem } from "../method";

export const diffusionTensor = (A: readonly Expression[]): readonly Expression[] =>
  A.length === 1 ? [A[0], constant(0), constant(0), A[0]] : A;

export interface LocalForm {
  /** ∫ A Π∇u · Π∇v + ∫ c Π⁰u Π⁰v */
  consistency: Matrix;
  /** The stabilisation is the sum of FᵀF over these. */
  roots: Matrix[];
}

export function localForm(problem: Problem): (u: H1Element) => LocalForm {
  const diffusion = problem.formula("diffusion");
  const reaction = problem.formula("reaction");
  const isElliptic = problem.choice("form") === "elliptic";
  const kind = problem.choice("stabilisation");
  const scale = problem.number("scale");
  const build = (u: H1Element): LocalForm => {
    const { cell } = u;
    const A = cell.coefficients(diffusion);
    const [c] = cell.coefficients(reaction);
    requirePositiveDefinite(cell, A);
    const gradient = isElliptic ? gradientOf(u.energy) : u.gradient;
    const consistency = integral(gradient, gradient, A);
    const root = stabilisationRoot(u, kind, (meanOf(cell, A[0]) + meanOf(cell, A[A.length - 1])) / 2, consistency);
    const roots = [scale === 1 ? root : root.scaled(Math.sqrt(scale))];
    if (c !== 0) {
      consistency.add(integral(u.value, u.value, c));
      roots.push(inMonomialMoments(u, u.valueRemainder).scaled(Math.sqrt(Math.max(0, meanOf(cell, c)) * cell.measure)));
    }
    return { consistency, roots };
  };
  return (u) => u.cell.keep("poisson form", () => build(u));
}

export function localLoad(u: H1Element, f: readonly Expression[], rule: string): Float64Array {
  const { cell, order: k } = u;
  if (rule === "enhanced" || (rule === "mvem" && k === 2)) return load(u.value, cell.coefficients(f));
  if (k > 1) return load(toDegree(u.value, k - 2), cell.coefficients(f));
  const [[central]] = evaluate(
    f,
    cell.centroid.map((x) => [x]),
  );
  return rule === "mvem" ? load(u.value, [central]) : new Float64Array(u.size).fill((cell.measure * central) / u.size);
}

function requirePositiveDefinite(cell: Cell, A: readonly Coefficient[]): void {
  const count = A.every((entry) => typeof entry === "number") ? 1 : cell.rule().weights.length;
  for (let p = 0; p < count; p++) {
    const a = valueAt(A[0], p);
    const d = valueAt(A[A.length - 1], p);
    const b = A.length === 1 ? 0 : valueAt(A[1], p);
    const skew = A.length === 1 ? 0 : valueAt(A[2], p) - b;
    if (a > 0 && d / Math.abs(b) > Math.abs(b) / a && Math.abs(skew) <= 1e-12 * (a + d)) continue;
    const place = formatPoint(...cell.rule().points.map((axis) => axis[p]));
    const need = A.length === 1 ? "positive" : "symmetric and positive definite";
    throw new InputError(`The diffusion must be ${need}, and is not at ${place}.`, { outlines: [cell.polygon] });
  }
}
