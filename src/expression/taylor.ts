import { type Expression, nodesOf, toExpression } from "./expression";
import { functionNamed } from "./functions";
import { ONE, Tape, ZERO } from "./tape";

type MultiIndex = readonly number[];

/**
 * Truncated Taylor arithmetic, carried out once on a tape and not at every point. Only the coefficients that are asked
 * for are recorded, and the work grows polynomially with the order of a derivative.
 */
export function expand(roots: readonly Expression[]): { tape: Tape; outputs: number[] } {
  const tape = new Tape();
  const variables = [...new Set(nodesOf(roots).flatMap((a) => (a.operation === "derivative" ? [a.name] : [])))];
  const coefficients = new Map<string, number>();
  const partials = new Map<number, Expression[]>();

  /** The step that holds D^alpha a / alpha!. */
  function coefficient(a: Expression, alpha: MultiIndex): number {
    const key = `${a.hash} ${alpha}`;
    let step = coefficients.get(key);
    if (step === undefined) {
      step = compute(a, alpha);
      coefficients.set(key, step);
    }
    return step;
  }

  function compute(a: Expression, alpha: MultiIndex): number {
    const { operation, args } = a;
    const order = alpha.reduce((total, n) => total + n, 0);
    const axis = variables.indexOf(a.name);
    if (operation === "constant") return order === 0 ? tape.constant(a.value) : ZERO;
    if (operation === "variable")
      return order === 0 ? tape.variable(a.name) : order === 1 && alpha[axis] === 1 ? ONE : ZERO;
    if (operation === "derivative")
      return tape.scale(coefficient(args[0], alpha.with(axis, alpha[axis] + 1)), alpha[axis] + 1);
    if (order === 0 || operation === "+") return tape.apply(operation, ...args.map((arg) => coefficient(arg, alpha)));
    if (operation === "if") {
      const test = coefficient(
        args[0],
        alpha.map(() => 0),
      );
      return tape.apply("if", test, coefficient(args[1], alpha), coefficient(args[2], alpha));
    }
    if (operation === "*") return convolve(args[0], args[1], alpha, () => 1);

    // The chain rule along one axis i: alpha_i a_alpha = Σ_args Σ_beta beta_i arg_beta partial_(alpha − beta).
    const i = alpha.findIndex((n) => n > 0);
    const slopes = partials.get(a.hash) ?? functionNamed(operation).partials(args, a).map(toExpression);
    partials.set(a.hash, slopes);
    return args.reduce(
      (total, arg, n) =>
        tape.apply(
          "+",
          total,
          convolve(arg, slopes[n], alpha, (beta) => beta[i] / alpha[i]),
        ),
      ZERO,
    );
  }

  /** Σ weight(beta) a_beta b_(alpha − beta) over beta ≤ alpha. */
  function convolve(a: Expression, b: Expression, alpha: MultiIndex, weight: (beta: MultiIndex) => number): number {
    let total = ZERO;
    for (const beta of indicesUpTo(alpha)) {
      const left = weight(beta) === 0 ? ZERO : coefficient(a, beta);
      if (left === ZERO) continue;
      const right = coefficient(
        b,
        alpha.map((n, axis) => n - beta[axis]),
      );
      total = tape.apply("+", total, tape.scale(tape.apply("*", left, right), weight(beta)));
    }
    return total;
  }

  return {
    tape,
    outputs: roots.map((root) =>
      coefficient(
        root,
        variables.map(() => 0),
      ),
    ),
  };
}

const indicesUpTo = (alpha: MultiIndex): MultiIndex[] =>
  alpha.reduce<MultiIndex[]>(
    (heads, limit) => heads.flatMap((head) => Array.from({ length: limit + 1 }, (_, n) => [...head, n])),
    [[]],
  );
