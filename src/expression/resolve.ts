// From a formula as it was written to one that can be evaluated.
import { MAX_BESSEL_ORDER } from "./bessel";
import { SERIES_USAGE } from "./call-grammar";
import { IMAGINARY_UNIT } from "./complex";
import { call, difference, type Expression, type Operand, power, product, sum, toExpression } from "./expression";
import { functions } from "./functions";

/** Of all the series in one formula together. */
const MAX_SERIES_TERMS = 200;

const equal = (a: Expression, b: Expression): Expression => product(call("<=", a, b), call("<=", b, a));

/** What may be written but is no entry of functions.ts, or is simplified first. */
const REWRITTEN: Record<string, (...args: Expression[]) => Expression> = {
  "^": power,
  ">": (a, b) => call("<", b, a),
  ">=": (a, b) => call("<=", b, a),
  "==": equal,
  "!=": (a, b) => difference(1, equal(a, b)),
  and: product,
  or: (a, b) => call("max", a, b),
  not: (a) => difference(1, a),
  hankel: (...args) => sum(call("besselj", ...args), product(IMAGINARY_UNIT, call("bessely", ...args))),
};

/** The value of a formula with no variable in it, or NaN. */
export function fixedValue({ operation, args, value }: Expression): number {
  if (operation === "constant") return value;
  const values = args.map(fixedValue);
  const apply = values.some(Number.isNaN) ? undefined : functions.get(operation)?.value;
  return apply?.(values[0], values[1], values[2]) ?? Number.NaN;
}

/** Puts each name's meaning in its place, and writes series out. `fail` hears of the call at fault. */
export function resolve(
  components: readonly Expression[],
  scope: Readonly<Record<string, Operand>>,
  fail: (reason: string, culprit: Expression) => never,
): Expression[] {
  let seriesTerms = 0;
  const within = (names: ReadonlyMap<string, Operand>): ((written: Expression) => Expression) => {
    const known = new Map<Expression, Expression>();
    const visit = (a: Expression): Expression => {
      if (a.operation === "constant") return a;
      if (a.operation === "variable") return toExpression(names.get(a.name) as Operand);
      const result = known.get(a) ?? (a.operation === "sum" ? series(a) : applied(a, a.args.map(visit)));
      known.set(a, result);
      return result;
    };
    const series = (a: Expression): Expression => {
      const [index, from, to, term] = a.args;
      const [first, last] = [from, to].map((limit) => fixedValue(visit(limit)));
      if (!(first <= last)) fail(SERIES_USAGE, a);
      const terms: Expression[] = [];
      for (let m = first; m <= last; m++) {
        if (++seriesTerms > MAX_SERIES_TERMS) fail(`series may have at most ${MAX_SERIES_TERMS} terms`, a);
        terms.push(within(new Map([...names, [index.name, m]]))(term));
      }
      return sum(...terms);
    };
    return visit;
  };
  const applied = (a: Expression, args: Expression[]): Expression => {
    if (a.operation === "hankel" || a.operation.startsWith("bessel")) {
      const order = fixedValue(args[0]);
      if (!Number.isInteger(order) || Math.abs(order) > MAX_BESSEL_ORDER)
        fail(`the order of ${a.operation} must be a whole number up to ${MAX_BESSEL_ORDER}`, a);
    }
    return REWRITTEN[a.operation]?.(...args) ?? call(a.operation, ...args);
  };
  return components.map(within(new Map(Object.entries(scope))));
}
