import { formatPoint, InputError } from "../base/errors";
import { call, type Expression, mixHash, nodesOf } from "./expression";
import { type Inputs, type Points, Program } from "./program";

const MAX_PROGRAMS = 200;
const programs = new Map<number, Program>();

/** The program for a list of formulas. Equal lists share one, so callers need not keep it. */
export function compile(formulas: readonly Expression[]): Program {
  const key = formulas.reduce((hash, formula) => mixHash(hash, formula.hash), 0);
  let program = programs.get(key);
  if (!program) {
    if (programs.size >= MAX_PROGRAMS) programs.clear();
    program = new Program(formulas);
    programs.set(key, program);
  }
  return program;
}

/** Each formula's values at the points. Throws an InputError that names the formula and the point if one is not finite. */
export function evaluate(formulas: readonly Expression[], points: Points, inputs?: Inputs): Float64Array[] {
  const results = compile(formulas).run(points, inputs);
  for (let n = 0; n < results.length; n++) {
    const values = results[n];
    for (let p = 0; p < values.length; p++) {
      if (!Number.isFinite(values[p])) throw blame(formulas[n], points, p, inputs);
    }
  }
  return results;
}

export const evaluateAt = (formulas: readonly Expression[], point: readonly number[], inputs?: Inputs): number[] =>
  evaluate(
    formulas,
    point.map((coordinate) => [coordinate]),
    inputs,
  ).map((values) => values[0]);

/** The formula's value if it depends on no variable. */
export const constantValue = (formula: Expression): number | undefined => compile([formula]).constants[0];

function blame(formula: Expression, points: Points, p: number, inputs?: Inputs): InputError {
  const sources = nodesOf([formula]).filter((node) => node.label);
  const culprit = sources.find((source) => !Number.isFinite(compile([source]).run(points, inputs)[0][p]));
  const labels = [...new Set(sources.map((source) => source.label))].join(" or ");
  return notFinite(
    culprit ? `The value of ${culprit.label}` : labels ? `A derivative of ${labels}` : "A formula or its derivative",
    points.map((axis) => axis[p]),
  );
}

const notFinite = (subject: string, point: number[]): InputError =>
  new InputError(`${subject} is not finite at ${formatPoint(...point)}: change the formula or the domain.`, {
    outlines: [point],
  });

/** A function's poles are the zeros of this other one. */
const POLES: Record<string, string> = { tan: "cos", sec: "cos", cot: "sin", csc: "sin", coth: "sinh", csch: "sinh" };

/**
 * Refuses a formula with a pole that no quadrature point happens to hit. Wherever a denominator changes sign along one
 * of the segments (pairs of point numbers), the formula is followed towards that zero to see whether it blows up.
 */
export function refusePoles(formula: Expression, points: Points, segments: ArrayLike<number>, inputs?: Inputs): void {
  const denominators = nodesOf([formula]).flatMap(({ operation, args }) => {
    if (operation in POLES) return [call(POLES[operation], args[0])];
    if (operation === "/") return [args[1]];
    return operation === "^" && (constantValue(args[1]) ?? 0) < 0 ? [args[0]] : [];
  });
  for (const denominator of denominators) {
    if (constantValue(denominator) !== undefined) continue;
    const program = compile([denominator, formula]);
    const [signs] = compile([denominator]).run(points, inputs);
    for (let s = 0, tried = 0; s < segments.length && tried < 16; s += 2) {
      const [a, b] = signs[segments[s]] < 0 ? [segments[s], segments[s + 1]] : [segments[s + 1], segments[s]];
      if (!(signs[a] < 0 && signs[b] >= 0)) continue;
      tried++;
      const along = (t: number): number[] => points.map((axis) => axis[a] + t * (axis[b] - axis[a]));
      const at = (t: number): number[] =>
        program
          .run(
            along(t).map((value) => [value]),
            inputs,
          )
          .map((values) => values[0]);
      let root = 0;
      for (let step = 0.5; step > 1e-14; step /= 2) if (at(root + step)[0] < 0) root += step;
      const [far, near, nearer] = [1e-3, 1e-6, 1e-9].map((distance) => Math.abs(at(root - distance)[1]));
      if (near > 500 * far && nearer > 500 * near) throw notFinite(`The value of ${formula.label}`, along(root));
    }
  }
}
