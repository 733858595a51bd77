import { besselJ, besselY } from "./bessel";
import { call, difference, type Expression, negate, type Operand, power, product, quotient, sum } from "./expression";

export interface MathFunction {
  arity: number;
  value(a: number, b: number, c: number): number;
  /** The derivative in each argument, as a formula in the arguments and in the call itself. */
  partials(args: readonly Expression[], self: Expression): Operand[];
}

const unary = (value: (a: number) => number, slope: (a: Expression, self: Expression) => Operand): MathFunction => ({
  arity: 1,
  value,
  partials: ([a], self) => [slope(a, self)],
});

const binary = (value: (a: number, b: number) => number, partials: MathFunction["partials"]): MathFunction => ({
  arity: 2,
  value,
  partials,
});

const square = (a: Expression): Expression => product(a, a);
const logarithm = unary(Math.log, (a) => quotient(1, a));
const cylinder = (name: string, value: (n: number, x: number) => number): MathFunction =>
  binary(value, ([n, x]) => [0, product(0.5, difference(call(name, sum(n, -1), x), call(name, sum(n, 1), x)))]);

/** Operators and the functions that a formula may call. */
export const functions = new Map<string, MathFunction>(
  Object.entries({
    "+": binary(
      (a, b) => a + b,
      () => [1, 1],
    ),
    "*": binary(
      (a, b) => a * b,
      ([a, b]) => [b, a],
    ),
    "/": binary(
      (a, b) => a / b,
      ([, b], self) => [quotient(1, b), negate(quotient(self, b))],
    ),
    "^": binary(Math.pow, ([a, b], self) => [product(b, call("^", a, sum(b, -1))), product(self, call("log", a))]),
    "<": binary(
      (a, b) => Number(a < b),
      () => [0, 0],
    ),
    "<=": binary(
      (a, b) => Number(a <= b),
      () => [0, 0],
    ),
    sin: unary(Math.sin, (a) => call("cos", a)),
    cos: unary(Math.cos, (a) => negate(call("sin", a))),
    tan: unary(Math.tan, (_, self) => sum(1, square(self))),
    asin: unary(Math.asin, (a) => power(difference(1, square(a)), -0.5)),
    acos: unary(Math.acos, (a) => negate(power(difference(1, square(a)), -0.5))),
    atan: unary(Math.atan, (a) => quotient(1, sum(1, square(a)))),
    atan2: binary(Math.atan2, ([y, x]) => [x, negate(y)].map((top) => quotient(top, sum(square(x), square(y))))),
    sinh: unary(Math.sinh, (a) => call("cosh", a)),
    cosh: unary(Math.cosh, (a) => call("sinh", a)),
    tanh: unary(Math.tanh, (_, self) => difference(1, square(self))),
    exp: unary(Math.exp, (_, self) => self),
    log: logarithm,
    ln: logarithm,
    log10: unary(Math.log10, (a) => quotient(Math.LOG10E, a)),
    sqrt: unary(Math.sqrt, (_, self) => quotient(0.5, self)),
    cbrt: unary(Math.cbrt, (_, self) => quotient(1 / 3, square(self))),
    besselj: cylinder("besselj", besselJ),
    bessely: cylinder("bessely", besselY),
    abs: unary(Math.abs, (a) => call("sign", a)),
    sign: unary(Math.sign, () => 0),
    floor: unary(Math.floor, () => 0),
    min: binary(
      (a, b) => Math.min(a, b),
      ([a, b]) => [call("<=", a, b), call("<", b, a)],
    ),
    max: binary(
      (a, b) => Math.max(a, b),
      ([a, b]) => [call("<=", b, a), call("<", a, b)],
    ),
    // The Taylor expansion picks the branch itself, so that the other one may be undefined.
    if: { arity: 3, value: (test: number, a: number, b: number) => (test !== 0 ? a : b), partials: () => [0, 0, 0] },
  }),
);

export function functionNamed(name: string): MathFunction {
  const found = functions.get(name);
  if (!found) throw new RangeError(`There is no function ${name}.`);
  return found;
}
