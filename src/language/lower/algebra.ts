// Formulas that simplify as they are built, so that a zero is seen to be one and a tangent reads only what it needs.
import { InputError } from "../../base/errors";
import { call, constant, derivative, type Expression, type Operand, toExpression } from "../../expression/expression";
import { functionNamed } from "../../expression/functions";

const MAX_OPERATIONS = 300_000;
const MAX_DEPTH = 800;

export const ZERO = constant(0);
export const ONE = constant(1);

let budget = Infinity;

/** Runs work that may build only so many formulas. Definitions that use each other can grow exponentially. */
export function budgeted<T>(work: () => T): T {
  const outer = budget;
  budget = Math.min(outer, MAX_OPERATIONS);
  try {
    return work();
  } finally {
    if (outer === Infinity) budget = outer;
  }
}

export function spend(operations = 1): void {
  budget -= operations;
  if (budget < 0) throw new InputError(`The text expands to over ${MAX_OPERATIONS} operations: simplify it.`);
}

interface Facts {
  reads: ReadonlySet<string>;
  depth: number;
}

const known = new WeakMap<Expression, Facts>();
const NOTHING: ReadonlySet<string> = new Set();

function factsOf(a: Expression): Facts {
  let facts = known.get(a);
  if (facts) return facts;
  facts = { reads: a.operation === "variable" ? new Set([a.name]) : NOTHING, depth: 0 };
  for (const { reads, depth } of a.args.map(factsOf)) {
    const [small, large] = reads.size < facts.reads.size ? [reads, facts.reads] : [facts.reads, reads];
    facts.reads = [...small].every((name) => large.has(name)) ? large : new Set([...large, ...small]);
    facts.depth = Math.max(facts.depth, depth + 1);
  }
  spend(facts.reads.size >> 4);
  known.set(a, facts);
  return facts;
}

/** The names of a formula's variables. */
export const readsOf = (a: Expression): ReadonlySet<string> => factsOf(a).reads;

export const reads = (a: Expression, isWanted: (name: string) => boolean): boolean => [...readsOf(a)].some(isWanted);

export const valueOf = (a: Expression): number | undefined => (a.operation === "constant" ? a.value : undefined);
export const isZero = (a: Expression): boolean => valueOf(a) === 0;

function node(operation: string, ...args: Operand[]): Expression {
  spend();
  const result = call(operation, ...args);
  if (factsOf(result).depth > MAX_DEPTH)
    throw new InputError(`The text expands to over ${MAX_DEPTH} operations in a row: simplify it.`);
  return result;
}

/** A formula as a number times the rest. */
function split(a: Expression): [factor: number, rest: Expression] {
  if (a.operation === "constant") return [a.value, ONE];
  return a.operation === "*" && a.args[0].operation === "constant" ? [a.args[0].value, a.args[1]] : [1, a];
}

const scaled = (factor: number, rest: Expression): Expression =>
  factor === 0 ? ZERO : rest === ONE ? constant(factor) : factor === 1 ? rest : node("*", factor, rest);

function plus(a: Expression, b: Expression): Expression {
  if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
  const [[p, x], [q, y]] = [split(a), split(b)];
  return x.hash === y.hash ? scaled(p + q, x) : node("+", a, b);
}

function times(a: Expression, b: Expression): Expression {
  if (isZero(a) || isZero(b)) return ZERO;
  const [[p, x], [q, y]] = [split(a), split(b)];
  return scaled(p * q, x === ONE ? y : y === ONE ? x : node("*", x, y));
}

export const add = (...terms: Operand[]): Expression => terms.map(toExpression).reduce(plus, ZERO);
export const multiply = (...factors: Operand[]): Expression => factors.map(toExpression).reduce(times, ONE);
export const subtract = (a: Operand, b: Operand): Expression => add(a, multiply(-1, b));

export function divide(top: Operand, bottom: Operand): Expression {
  const [a, b] = [toExpression(top), toExpression(bottom)];
  const [[p, x], [q, y]] = [split(a), split(b)];
  if (p === 0 && q !== 0) return ZERO;
  if (y === ONE && (x === ONE || Number.isInteger(Math.log2(Math.abs(q))) || Number.isInteger(p / q)))
    return scaled(p / q, x);
  return p < 0 ? scaled(-1, node("/", scaled(-p, x), b)) : node("/", a, b);
}

/** Equal formulas are not added up, so that the mean of ν and ν reads ν. */
export const mean = (terms: readonly Expression[]): Expression =>
  terms.every(({ hash }) => hash === terms[0].hash) ? (terms[0] ?? ZERO) : divide(add(...terms), terms.length);

/** √a with slope 0 at 0, where the plain root would give a power law no first step. */
export const restingRoot = (a: Expression): Expression => apply("if", apply("<", 0, a), apply("sqrt", a), 0);

export function underRestingRoot({ operation, args }: Expression): Expression | undefined {
  const [test, root, otherwise] = args;
  const isRoot = operation === "if" && root.operation === "sqrt" && test.operation === "<" && isZero(otherwise);
  return isRoot && test.args[1].hash === root.args[0].hash && isZero(test.args[0]) ? root.args[0] : undefined;
}

export function raise(base: Operand, exponent: Operand): Expression {
  const [a, b] = [toExpression(base), toExpression(exponent)];
  const n = valueOf(b);
  if (n === 0 || n === 1) return n === 0 ? ONE : a;
  if (n !== undefined && valueOf(a) !== undefined) return constant(a.value ** n);
  // |a|² is smooth at 0 although |a| is not.
  const square = underRestingRoot(a);
  if (a.operation === "sqrt" || (square && n !== undefined && n > 0 && n % 2 === 0))
    return raise(square ?? a.args[0], divide(b, 2));
  return square ? apply("if", a.args[0], raise(square, divide(b, 2)), node("^", 0, b)) : node("^", a, b);
}

export function apply(operation: string, ...operands: Operand[]): Expression {
  const args = operands.map(toExpression);
  const [a, b, c] = args;
  if (operation === "+") return plus(a, b);
  if (operation === "*") return times(a, b);
  if (operation === "/") return divide(a, b);
  if (operation === "^") return raise(a, b);
  if (operation === "if" && (valueOf(a) !== undefined || b.hash === c.hash)) return isZero(a) ? c : b;
  if (args.every((arg) => valueOf(arg) !== undefined))
    return constant(functionNamed(operation).value(a.value, b?.value, c?.value));
  return node(operation, ...args);
}

/** Returns a function that replaces variables. Those for which `replacement` gives nothing stay. */
export function substitution(replacement: (name: string) => Expression | undefined): (a: Expression) => Expression {
  const done = new Map<Expression, Expression>();
  const visit = (a: Expression): Expression => {
    let result = done.get(a);
    if (result) return result;
    spend();
    const args = a.args.map(visit);
    if (a.operation === "variable") result = replacement(a.name) ?? a;
    else if (args.every((arg, i) => arg === a.args[i])) result = a;
    else result = a.operation === "derivative" ? derivative(args[0], a.name) : apply(a.operation, ...args);
    done.set(a, result);
    return result;
  };
  return visit;
}

/** Returns a function that differentiates by the chain rule. Variables for which `slope` gives nothing are constant. */
export function differentiation(slope: (name: string) => Expression | undefined): (a: Expression) => Expression {
  const done = new Map<number, Expression>();
  const visit = (a: Expression): Expression => {
    if (a.operation === "variable") return slope(a.name) ?? ZERO;
    let result = done.get(a.hash);
    if (result) return result;
    spend();
    const slopes = a.args.map(visit);
    const [u, v] = a.args;
    if (slopes.every(isZero)) result = ZERO;
    else if (a.operation === "if") result = apply("if", u, slopes[1], slopes[2]);
    else if (a.operation === "/") result = subtract(divide(slopes[0], v), divide(multiply(a, slopes[1]), v));
    else {
      const partials = functionNamed(a.operation).partials(a.args, a);
      const tidy = (partial: Operand): Expression => rebuilt(toExpression(partial), [a, ...a.args]);
      result = add(...slopes.map((inner, i) => (isZero(inner) ? ZERO : multiply(tidy(partials[i]), inner))));
    }
    done.set(a.hash, result);
    return result;
  };
  return visit;
}

/** Simplifies what a function's table has built on top of formulas that are simple already. */
const rebuilt = (a: Expression, simple: readonly Expression[]): Expression =>
  a.args.length === 0 || simple.includes(a) ? a : apply(a.operation, ...a.args.map((arg) => rebuilt(arg, simple)));

export const partial = (a: Expression, name: string): Expression =>
  readsOf(a).has(name) ? differentiation((other) => (other === name ? ONE : undefined))(a) : ZERO;

export const withZero = (isZeroed: (name: string) => boolean): ((a: Expression) => Expression) =>
  substitution((name) => (isZeroed(name) ? ZERO : undefined));
