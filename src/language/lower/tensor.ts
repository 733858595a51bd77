// Tensors of formulas, and their algebra. Every operation checks its shapes and says what would fit.
import type { Expression, Operand } from "../../expression/expression";
import { toExpression } from "../../expression/expression";
import { fault, type Span } from "../syntax/fault";
import { add, divide, isZero, multiply, restingRoot, spend, subtract, ZERO } from "./algebra";

const MAX_ENTRIES = 256;

/** The last index runs fastest. */
export interface Tensor {
  shape: readonly number[];
  entries: readonly Expression[];
}

export const scalar = (a: Operand): Tensor => ({ shape: [], entries: [toExpression(a)] });
export const vector = (entries: readonly Expression[]): Tensor => ({ shape: [entries.length], entries });
export const sizeOf = (shape: readonly number[]): number => shape.reduce((a, b) => a * b, 1);
export const mapped = ({ shape, entries }: Tensor, change: (a: Expression) => Expression): Tensor => ({
  shape,
  entries: entries.map((entry) => change(entry)),
});

export function tensor(shape: readonly number[], at: Span, entry: (place: number) => Operand): Tensor {
  if (sizeOf(shape) > MAX_ENTRIES) fault(at, `this tensor has over ${MAX_ENTRIES} entries: use a smaller one`);
  spend(sizeOf(shape));
  return { shape, entries: Array.from({ length: sizeOf(shape) }, (_, i) => toExpression(entry(i))) };
}

const matrix = (rows: number, cols: number, at: Span, entry: (i: number, j: number) => Operand): Tensor =>
  tensor([rows, cols], at, (place) => entry(Math.floor(place / cols), place % cols));

export const identity = (size: number, at: Span): Tensor => matrix(size, size, at, (i, j) => Number(i === j));

export function describe({ shape }: Pick<Tensor, "shape">): string {
  if (shape.length === 0) return "a scalar";
  return shape.length === 1
    ? `a vector of ${shape[0]}`
    : `a ${shape.join("×")} ${shape.length === 2 ? "matrix" : "tensor"}`;
}

const isScalar = ({ shape }: Tensor): boolean => shape.length === 0;
export const haveSameShape = (a: Pick<Tensor, "shape">, b: Pick<Tensor, "shape">): boolean =>
  a.shape.join() === b.shape.join();

export function scalarOf(
  a: Tensor,
  at: Span,
  what: string,
  remedy = "take a component, as in u[1], or norm(u)",
): Expression {
  return isScalar(a) ? a.entries[0] : fault(at, `${what} must be a scalar, and this is ${describe(a)}: ${remedy}`);
}

/** A scalar 0 stands for a zero of any shape. `what` names the two, as in "the terms of this sum". */
export function alike(a: Tensor, b: Tensor, at: Span, what: string): [Tensor, Tensor] {
  const grown = (own: Tensor, { shape }: Tensor): Tensor =>
    isScalar(own) && isZero(own.entries[0]) ? tensor(shape, at, () => ZERO) : own;
  const pair: [Tensor, Tensor] = [grown(a, b), grown(b, a)];
  if (haveSameShape(...pair)) return pair;
  const ranks = [a.shape.length, b.shape.length].sort().join();
  const remedy = {
    "0,1": "write a vector as [a, b], or take a component or a dot product",
    "0,2": "multiply the scalar by I, or take tr",
  }[ranks];
  return fault(at, `${what} are ${describe(a)} and ${describe(b)}: ${remedy ?? "give them the same shape"}`);
}

export function zipped(
  a: Tensor,
  b: Tensor,
  at: Span,
  what: string,
  join: (a: Expression, b: Expression) => Expression,
): Tensor {
  const [left, right] = alike(a, b, at, what);
  return tensor(left.shape, at, (i) => join(left.entries[i], right.entries[i]));
}

export const inner = (a: Tensor, b: Tensor, at: Span, what: string): Expression =>
  add(...zipped(a, b, at, what, multiply).entries);

/** Sums over the last index of the first and the first index of the second. */
export function contract(a: Tensor, b: Tensor, at: Span): Tensor {
  if (isScalar(a) || isScalar(b)) return outer(a, b, at);
  const [length] = b.shape;
  if (a.shape.at(-1) !== length)
    fault(at, `${describe(a)} does not fit ${describe(b)} in a product: give them the same inner size`);
  const cols = b.entries.length / length;
  return tensor([...a.shape.slice(0, -1), ...b.shape.slice(1)], at, (place) => {
    const [row, col] = [Math.floor(place / cols), place % cols];
    return add(...Array.from({ length }, (_, k) => multiply(a.entries[row * length + k], b.entries[k * cols + col])));
  });
}

export function times(a: Tensor, b: Tensor, at: Span): Tensor {
  if (a.shape.length === 1 && !isScalar(b))
    fault(at, `${describe(a)} cannot multiply ${describe(b)}: write a.b for the dot product, or outer(a, b)`);
  return contract(a, b, at);
}

export const outer = (a: Tensor, b: Tensor, at: Span): Tensor =>
  tensor([...a.shape, ...b.shape], at, (i) =>
    multiply(a.entries[Math.floor(i / b.entries.length)], b.entries[i % b.entries.length]),
  );

export function stacked(items: readonly Tensor[], at: Span): Tensor {
  const widest = items.reduce((a, b) => (b.shape.length > a.shape.length ? b : a));
  const entries = items.flatMap((item) => alike(item, widest, at, "the items of this list")[0].entries);
  return tensor([items.length, ...widest.shape], at, (i) => entries[i]);
}

/** `index` counts from 1. */
export function component(a: Tensor, index: number, at: Span): Tensor {
  if (isScalar(a))
    fault(at, "a scalar has no components: remove the index, or put a space before the bracket for a product");
  const [length, ...shape] = a.shape;
  if (!(Number.isInteger(index) && index >= 1 && index <= length))
    fault(at, `${describe(a)} has no index ${index}: count from 1 to ${length}`);
  return { shape, entries: a.entries.slice((index - 1) * sizeOf(shape), index * sizeOf(shape)) };
}

function square(a: Tensor, at: Span, name: string): [size: number, get: (i: number, j: number) => Expression] {
  const [size] = a.shape;
  if (a.shape.join() !== `${size},${size}`)
    fault(at, `${name} takes a square matrix, and this is ${describe(a)}: check its argument`);
  return [size, (i, j) => a.entries[i * size + j]];
}

function determinant(rows: number[], cols: number[], get: (i: number, j: number) => Expression): Expression {
  if (rows.length === 0) return toExpression(1);
  return add(
    ...cols.map((col, k) =>
      multiply((-1) ** k, get(rows[0], col), determinant(rows.slice(1), cols.toSpliced(k, 1), get)),
    ),
  );
}

function minors(
  a: Tensor,
  at: Span,
  name: string,
): [whole: Expression, cofactor: (i: number, j: number) => Expression] {
  const [size, get] = square(a, at, name);
  if (size > 4) fault(at, `${name} takes matrices up to 4×4: use a smaller one`);
  const all = Array.from({ length: size }, (_, i) => i);
  return [
    determinant(all, all, get),
    (i, j) => multiply((-1) ** (i + j), determinant(all.toSpliced(i, 1), all.toSpliced(j, 1), get)),
  ];
}

function trace(a: Tensor, at: Span, name: string): Expression {
  const [size, get] = square(a, at, name);
  return add(...Array.from({ length: size }, (_, i) => get(i, i)));
}

export function part(a: Tensor, sign: number, at: Span, name: string): Tensor {
  const [size, get] = square(a, at, name);
  return matrix(size, size, at, (i, j) => multiply(0.5, add(get(i, j), multiply(sign, get(j, i)))));
}

/** By name, with the number of their arguments. */
export const TENSOR_OPERATIONS = new Map<string, [arity: number, (at: Span, a: Tensor, b: Tensor) => Tensor]>([
  ["tr", [1, (at, a) => scalar(trace(a, at, "tr"))]],
  ["det", [1, (at, a) => scalar(minors(a, at, "det")[0])]],
  ["sym", [1, (at, a) => part(a, 1, at, "sym")]],
  ["skew", [1, (at, a) => part(a, -1, at, "skew")]],
  ["norm", [1, (at, a) => scalar(restingRoot(inner(a, a, at, "")))]],
  ["outer", [2, (at, a, b) => outer(a, b, at)]],
  [
    "inv",
    [
      1,
      (at, a) => {
        if (isScalar(a)) return scalar(divide(1, a.entries[0]));
        const [whole, cofactor] = minors(a, at, "inv");
        return matrix(a.shape[0], a.shape[0], at, (i, j) => divide(cofactor(j, i), whole));
      },
    ],
  ],
  [
    "transpose",
    [
      1,
      (at, a) => {
        if (a.shape.length !== 2) fault(at, `transpose takes a matrix, and this is ${describe(a)}: check its argument`);
        const [rows, cols] = a.shape;
        return matrix(cols, rows, at, (i, j) => a.entries[j * cols + i]);
      },
    ],
  ],
  [
    "dev",
    [
      1,
      (at, a) => {
        const [size, get] = square(a, at, "dev");
        const mean = divide(trace(a, at, "dev"), size);
        return matrix(size, size, at, (i, j) => (i === j ? subtract(get(i, j), mean) : get(i, j)));
      },
    ],
  ],
  [
    "cross",
    [
      2,
      (at, a, b) => {
        if (!haveSameShape(a, b) || !["2", "3"].includes(a.shape.join()))
          fault(
            at,
            `cross takes two vectors of 2 or 3, and these are ${describe(a)} and ${describe(b)}: check its arguments`,
          );
        const pair = (i: number, j: number): Expression =>
          subtract(multiply(a.entries[i], b.entries[j]), multiply(a.entries[j], b.entries[i]));
        return a.shape[0] === 2 ? scalar(pair(0, 1)) : vector([pair(1, 2), pair(2, 0), pair(0, 1)]);
      },
    ],
  ],
]);
