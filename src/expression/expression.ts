/** A node of a formula. Nodes are immutable and may be shared. */
export interface Expression {
  /** "constant", "variable", "derivative", or a name in functions.ts. */
  readonly operation: string;
  readonly args: readonly Expression[];
  /** A constant's value. */
  readonly value: number;
  /** A variable's name, or the variable of a derivative. */
  readonly name: string;
  /** Equal for equal formulas. */
  readonly hash: number;
  /** What the user knows this formula as, for messages. */
  readonly label?: string;
}

export type Operand = Expression | number;

const real = new Float64Array(1);
const words = new Int32Array(real.buffer);

/** Mixes a number into a 53-bit hash. */
export function mixHash(hash: number, value: number): number {
  real[0] = value;
  let low = hash | 0;
  let high = (hash / 2 ** 32) | 0;
  for (let i = 0; i < 4; i++) {
    low = Math.imul(low ^ words[i & 1] ^ (high >>> 9), 0x85ebca6b) + 1;
    low ^= low >>> 15;
    high = Math.imul(high ^ low ^ words[~i & 1], 0xc2b2ae35);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

function node(operation: string, args: readonly Expression[], value = 0, name = ""): Expression {
  let hash = mixHash(1, value);
  const text = `${operation} ${name}`;
  for (let i = 0; i < text.length; i++) hash = mixHash(hash, text.charCodeAt(i));
  for (const arg of args) hash = mixHash(hash, arg.hash);
  return { operation, args, value, name, hash, label: undefined };
}

export const constant = (value: number): Expression => node("constant", [], value);
export const variable = (name: string): Expression => node("variable", [], 0, name);
export const toExpression = (a: Operand): Expression => (typeof a === "number" ? constant(a) : a);
export const call = (operation: string, ...args: Operand[]): Expression => node(operation, args.map(toExpression));
export const labelled = (a: Expression, label: string): Expression => ({ ...a, label });

export const sum = (...terms: Operand[]): Expression => fold("+", 0, terms);
export const product = (...factors: Operand[]): Expression => fold("*", 1, factors);
export const negate = (a: Operand): Expression => product(-1, a);
export const difference = (a: Operand, b: Operand): Expression => sum(a, negate(b));
export const quotient = (a: Operand, b: Operand): Expression => call("/", a, b);

export function power(base: Operand, exponent: Operand): Expression {
  // r² is smooth at the origin although r is not.
  const isRoot = typeof base !== "number" && base.operation === "sqrt";
  return isRoot ? call("^", base.args[0], product(0.5, exponent)) : call("^", base, exponent);
}

/** The derivative in each of the named variables in turn. Nothing is computed until it is evaluated. */
export const derivative = (a: Expression, ...variables: string[]): Expression =>
  variables.reduce((result, name) => node("derivative", [result], 0, name), a);

function fold(operation: string, identity: number, operands: Operand[]): Expression {
  return operands.length === 0 ? constant(identity) : toExpression(operands.reduce((a, b) => call(operation, a, b)));
}

/** Every distinct node under the roots, arguments first. */
export function nodesOf(roots: readonly Expression[]): Expression[] {
  const seen = new Set<Expression>();
  const visit = (a: Expression): void => {
    if (seen.has(a)) return;
    for (const arg of a.args) visit(arg);
    seen.add(a);
  };
  for (const root of roots) visit(root);
  return [...seen];
}
