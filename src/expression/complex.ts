// A formula with the imaginary unit, rewritten as its real and its imaginary part.
import { call, constant, difference, type Expression, negate, product, quotient, sum, variable } from "./expression";

export const IMAGINARY_UNIT = variable("i");

export type Complex = readonly [re: Expression, im: Expression];

const ZERO = constant(0);
const ONE: Complex = [constant(1), ZERO];

export const isReal = ([, im]: Complex): boolean => im === ZERO;

const add = (a: Expression, b: Expression): Expression => (a === ZERO ? b : b === ZERO ? a : sum(a, b));
const scale = (a: Expression, b: Expression): Expression => (a === ZERO || b === ZERO ? ZERO : product(a, b));
const squaredModulus = ([a, b]: Complex): Expression => add(scale(a, a), scale(b, b));
const multiply = ([a, b]: Complex, [c, d]: Complex): Complex => [
  difference(scale(a, c), scale(b, d)),
  add(scale(a, d), scale(b, c)),
];
const invert = (z: Complex): Complex =>
  isReal(z)
    ? [quotient(1, z[0]), ZERO]
    : [quotient(z[0], squaredModulus(z)), quotient(negate(z[1]), squaredModulus(z))];
const exp = ([a, b]: Complex): Complex => multiply([call("exp", a), ZERO], [call("cos", b), call("sin", b)]);
const log = (z: Complex): Complex => [product(0.5, call("log", squaredModulus(z))), call("atan2", z[1], z[0])];
const sin = ([a, b]: Complex): Complex => [
  product(call("sin", a), call("cosh", b)),
  product(call("cos", a), call("sinh", b)),
];
const cos = ([a, b]: Complex): Complex => [
  product(call("cos", a), call("cosh", b)),
  product(-1, call("sin", a), call("sinh", b)),
];

function wholePower(z: Complex, n: number): Complex {
  if (n < 0) return invert(wholePower(z, -n));
  if (n < 2) return n === 0 ? ONE : z;
  const half = wholePower(z, n >> 1);
  return n & 1 ? multiply(multiply(half, half), z) : multiply(half, half);
}

/** Unlike the logarithm, products are right at zero. */
function raise(z: Complex, w: Complex): Complex {
  const { operation, value } = w[0];
  const isWhole = isReal(w) && operation === "constant" && Number.isInteger(value) && Math.abs(value) < 1e6;
  return isWhole ? wholePower(z, value) : exp(multiply(w, log(z)));
}

const RULES = new Map<string, (...args: Complex[]) => Complex | undefined>(
  Object.entries({
    "+": (z, w) => [add(z[0], w[0]), add(z[1], w[1])],
    "*": multiply,
    "/": (z, w) => multiply(z, invert(w)),
    "^": raise,
    exp,
    log,
    ln: log,
    sin,
    cos,
    sqrt: (z) => raise(z, [constant(0.5), ZERO]),
    abs: (z) => [call("sqrt", squaredModulus(z)), ZERO],
    if: (test, z, w) => (isReal(test) ? [call("if", test[0], z[0], w[0]), call("if", test[0], z[1], w[1])] : undefined),
  } satisfies Record<string, (...args: Complex[]) => Complex | undefined>),
);

/** `refuse` hears of an operation that takes no complex argument. */
export function splitComplex(formula: Expression, refuse: (operation: string) => never): Complex {
  const known = new Map<Expression, Complex>([[IMAGINARY_UNIT, [ZERO, ONE[0]]]]);
  const split = (a: Expression): Complex => {
    let parts = known.get(a);
    if (parts) return parts;
    const args = a.args.map(split);
    if (!args.every(isReal)) parts = RULES.get(a.operation)?.(...args) ?? refuse(a.operation);
    else if (args.every(([re], n) => re === a.args[n])) parts = [a, ZERO];
    else parts = [call(a.operation, ...args.map(([re]) => re)), ZERO];
    known.set(a, parts);
    return parts;
  };
  return split(formula);
}
