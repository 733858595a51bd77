/** A rule on [0, 1]. Its weights add up to 1. */
export interface LineRule {
  nodes: number[];
  weights: number[];
}

/** The Legendre polynomials P_0 to P_n at x in [−1, 1]. */
export function legendre(n: number, x: number): number[] {
  const values = [1, x];
  for (let j = 2; j <= n; j++) values.push(((2 * j - 1) * x * values[j - 1] - (j - 1) * values[j - 2]) / j);
  return values.slice(0, n + 1);
}

function cached(compute: (count: number) => LineRule): (count: number) => LineRule {
  const rules: LineRule[] = [];
  return (count) => {
    rules[count] ??= compute(count);
    return rules[count];
  };
}

function newtonRoot(guess: number, step: (x: number) => number): number {
  let x = guess;
  for (let i = 0; i < 20; i++) x -= step(x);
  return x;
}

/** The Gauss rule with this many points, exact to degree 2 count − 1. */
export const gauss = cached((n) => {
  const slope = (x: number): number => (n * (x * legendre(n, x)[n] - legendre(n, x)[n - 1])) / (x * x - 1);
  const roots = Array.from({ length: n }, (_, i) =>
    newtonRoot(-Math.cos((Math.PI * (i + 0.75)) / (n + 0.5)), (x) => legendre(n, x)[n] / slope(x)),
  );
  return { nodes: roots.map((x) => (1 + x) / 2), weights: roots.map((x) => 1 / ((1 - x * x) * slope(x) ** 2)) };
});

/** The Gauss–Lobatto rule with this many points, both ends among them, exact to degree 2 count − 3. */
export const lobatto = cached((count) => {
  const n = count - 1;
  const step = (x: number): number => (x * legendre(n, x)[n] - legendre(n, x)[n - 1]) / (count * legendre(n, x)[n]);
  const roots = Array.from({ length: count }, (_, i) => newtonRoot(-Math.cos((Math.PI * i) / n), step));
  return { nodes: roots.map((x) => (1 + x) / 2), weights: roots.map((x) => 1 / (n * count * legendre(n, x)[n] ** 2)) };
});

/** The value at s of the polynomial that is 1 at node i and 0 at the others. */
export function lagrange(nodes: readonly number[], i: number, s: number): number {
  return nodes.reduce((value, node, j) => (j === i ? value : (value * (s - node)) / (nodes[i] - node)), 1);
}

export function lagrangeSlope(nodes: readonly number[], i: number, s: number): number {
  let slope = 0;
  for (let j = 0; j < nodes.length; j++) {
    if (j !== i) slope += lagrange(nodes.toSpliced(j, 1), i > j ? i - 1 : i, s) / (nodes[i] - nodes[j]);
  }
  return slope;
}
