import { besselJ, besselY } from "./bessel";
import { erf, erfc } from "./erf";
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
const gaussian = (a: Expression): Expression => product(2 / Math.sqrt(Math.PI), call("exp", negate(square(a))));
const stepped = (value: (a: number) => number): MathFunction => unary(value, () => 0);
const reciprocal = (value: (a: number) => number, slope: (a: Expression, self: Expression) => Operand): MathFunction =>
  unary((a) => 1 / value(a), slope);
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
    sec: reciprocal(Math.cos, (a, self) => product(self, call("tan", a))),
    csc: reciprocal(Math.sin, (a, self) => product(-1, self, call("cot", a))),
    cot: reciprocal(Math.tan, (_, self) => difference(-1, square(self))),
    asin: unary(Math.asin, (a) => power(difference(1, square(a)), -0.5)),
    acos: unary(Math.acos, (a) => negate(power(difference(1, square(a)), -0.5))),
    atan: unary(Math.atan, (a) => quotient(1, sum(1, square(a)))),
    atan2: binary(Math.atan2, ([y, x]) => [x, negate(y)].map((top) => quotient(top, sum(square(x), square(y))))),
    sinh: unary(Math.sinh, (a) => call("cosh", a)),
    cosh: unary(Math.cosh, (a) => call("sinh", a)),
    tanh: unary(Math.tanh, (_, self) => difference(1, square(self))),
    sech: reciprocal(Math.cosh, (a, self) => product(-1, self, call("tanh", a))),
    csch: reciprocal(Math.sinh, (a, self) => product(-1, self, call("coth", a))),
    coth: reciprocal(Math.tanh, (_, self) => difference(1, square(self))),
    asinh: unary(Math.asinh, (a) => power(sum(square(a), 1), -0.5)),
    acosh: unary(Math.acosh, (a) => power(sum(square(a), -1), -0.5)),
    atanh: unary(Math.atanh, (a) => quotient(1, difference(1, square(a)))),
    expm1: unary(Math.expm1, (a) => call("exp", a)),
    exp: unary(Math.exp, (_, self) => self),
    log: logarithm,
    ln: logarithm,
    log10: unary(Math.log10, (a) => quotient(Math.LOG10E, a)),
    log2: unary(Math.log2, (a) => quotient(Math.LOG2E, a)),
    log1p: unary(Math.log1p, (a) => quotient(1, sum(1, a))),
    erf: unary(erf, gaussian),
    erfc: unary(erfc, (a) => negate(gaussian(a))),
    hypot: binary(
      (a, b) => Math.hypot(a, b),
      (sides, self) => sides.map((side) => quotient(side, self)),
    ),
    sqrt: unary(Math.sqrt, (_, self) => quotient(0.5, self)),
    cbrt: unary(Math.cbrt, (_, self) => quotient(1 / 3, square(self))),
    besselj: cylinder("besselj", besselJ),
    bessely: cylinder("bessely", besselY),
    abs: unary(Math.abs, (a) => call("sign", a)),
    sign: stepped(Math.sign),
    heaviside: stepped((a) => (1 + Math.sign(a)) / 2),
    floor: stepped(Math.floor),
    ceil: stepped(Math.ceil),
    round: stepped((a) => Math.sign(a) * Math.round(Math.abs(a))),
    trunc: stepped(Math.trunc),
    // As in MATLAB, mod has the sign of the divisor and rem that of the dividend.
    mod: binary(
      (a, b) => a - b * Math.floor(a / b),
      ([a, b]) => [1, negate(call("floor", quotient(a, b)))],
    ),
    rem: binary(
      (a, b) => a - b * Math.trunc(a / b),
      ([a, b]) => [1, negate(call("trunc", quotient(a, b)))],
    ),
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
