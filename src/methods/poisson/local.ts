import { evaluate } from "../../expression/evaluate";
import { type Expression } from "../../expression/expression";
import type { Matrix } from "../../linalg/dense/matrix";
import type { Settings } from "../../problem/method";
import { integral, load, meanOf } from "../../vem/assembly/forms";
import { meanSize, positiveOn } from "../../vem/assembly/positive-tensor";
import { gradientOf, toDegree } from "../../vem/polynomials/polynomials";
import type { EnhancedElement } from "../../vem/spaces/enhanced";
import { inMonomialMoments, stabilisationRoot } from "../../vem/spaces/stabilisations";

export interface LocalForm {
  /** ∫ A Π∇u · Π∇v + ∫ c Π⁰u Π⁰v */
  consistency: Matrix;
  /** The stabilisation is the sum of FᵀF over these. */
  roots: Matrix[];
}

export function localForm(problem: Settings): (u: EnhancedElement) => LocalForm {
  const diffusion = problem.formula("diffusion");
  const reaction = problem.formula("reaction");
  const isElliptic = problem.choice("form") === "elliptic";
  const kind = problem.choice("stabilisation");
  const scale = problem.number("scale");
  const build = (u: EnhancedElement): LocalForm => {
    const { cell } = u;
    const A = positiveOn(cell, diffusion, "diffusion");
    const [c] = cell.coefficients(reaction);
    const gradient = isElliptic ? gradientOf(u.ritz) : u.gradient;
    const consistency = integral(gradient, gradient, A);
    const root = stabilisationRoot(u, kind, meanSize(cell, A), consistency);
    const roots = [scale === 1 ? root : root.scaled(Math.sqrt(scale))];
    if (c !== 0) {
      consistency.add(integral(u.value, u.value, c));
      roots.push(inMonomialMoments(u, u.valueRemainder).scaled(Math.sqrt(Math.max(0, meanOf(cell, c)) * cell.measure)));
    }
    return { consistency, roots };
  };
  return (u) => u.cell.keep("poisson form", () => build(u));
}

export function localLoad(u: EnhancedElement, f: readonly Expression[], rule: string): Float64Array {
  const { cell, order: k } = u;
  if (rule === "enhanced" || (rule === "mvem" && k === 2)) return load(u.value, cell.coefficients(f));
  if (k > 1) return load(toDegree(u.value, k - 2), cell.coefficients(f));
  const [[central]] = evaluate(
    f,
    cell.centroid.map((x) => [x]),
  );
  return rule === "mvem" ? load(u.value, [central]) : new Float64Array(u.size).fill((cell.measure * central) / u.size);
}
