// Finds where formulas change branch within the mesh, and which of them jump there.
import { axes, grad } from "../../expression/calculus";
import { compile, constantValue } from "../../expression/evaluate";
import { call, difference, type Expression, nodesOf, toExpression } from "../../expression/expression";
import { functions } from "../../expression/functions";
import type { Inputs } from "../../expression/program";
import { cellCount, coordinatesOf, verticesOf } from "../../mesh/plane/mesh";
import { between, type Context, largest, type Position, spread, valuesAt } from "./context";

/** A formula that is constant between its seams. */
export interface Step {
  branch: Expression;
  /** It is constant along each seam. */
  level: Expression;
  /** Set if the seam is the cut of this call of atan2. */
  angle?: Expression;
}

export type Leg = [from: Position, to: Position];

export interface Crossing {
  leg: Leg;
  /** The share of the leg before the seam. */
  t: number;
  at: Position;
}

/** More than this, in a very long formula, would cost more than the solve. */
const MAX_STEPS = 24;
const MAX_CELLS = 150;
const MAX_CROSSINGS = 60;

/** A function with no slope is a step. One with a kink, such as abs or max, has a step in its slope. */
export function stepsOf(formulas: readonly Expression[]): Step[] {
  const steps = new Map<number, Step>();
  const add = (step: Step): void => void steps.set(step.branch.hash + Number(!!step.angle), step);
  const isStep = (node: Expression): boolean =>
    node.operation !== "if" &&
    !!functions
      .get(node.operation)
      ?.partials(node.args, node)
      .every((slope) => slope === 0);
  for (const node of nodesOf(formulas)) {
    const { operation, args } = node;
    if (operation === "+" || operation === "*") continue;
    if (operation === "atan2") add({ branch: call("<", args[0], 0), level: args[0], angle: node });
    // A quotient changes sign through infinity, where atan and tanh of it jump.
    if (operation === "/") add({ branch: call("<", args[1], 0), level: args[1] });
    // The root of a square is an absolute value.
    const [base] = args[0]?.operation === "^" && (operation === "sqrt" || operation === "^") ? args[0].args : [];
    if (base) add({ branch: call("<", base, 0), level: base });
    const slopes = functions.get(operation)?.partials(args, node).map(toExpression) ?? [];
    for (const branch of [node, ...slopes, ...slopes.flatMap((slope) => slope.args)].filter(isStep)) {
      const [a, b] = branch.args;
      add({ branch, level: b ? difference(a, b) : a });
    }
  }
  return [...steps.values()].filter(({ branch }) => constantValue(branch) === undefined).slice(0, MAX_STEPS);
}

/** A spread of the cells that a seam may touch. On a small mesh that is all, as an inclusion may lie within one. */
export function cellsNear({ mesh, inputs }: Context, { branch }: Step): number[] {
  const all = Array.from({ length: cellCount(mesh) }, (_, cell) => cell);
  const [branches] = compile([branch]).run(coordinatesOf(mesh), inputs);
  const near = all.filter((cell) => verticesOf(mesh, cell).some((v, _, own) => branches[v] !== branches[own[0]]));
  const cells = near.length === 0 && all.length <= MAX_CELLS ? all : near;
  return spread(cells.length, MAX_CELLS).map((i) => cells[i]);
}

/** Bisects a spread of the legs whose ends lie on different branches. */
export function crossingsOf({ branch }: Step, legs: readonly Leg[], inputs: Inputs): Crossing[] {
  const branchesAt = (at: Position[]): Float64Array => valuesAt([branch], at, inputs)[0];
  const [starts, ends] = [0, 1].map((end) => branchesAt(legs.map((leg) => leg[end])));
  const cut = legs.flatMap((leg, i) => (Math.abs(starts[i] - ends[i]) > 0 ? { leg, start: starts[i], t: 0 } : []));
  const chosen = spread(cut.length, MAX_CROSSINGS).map((i) => cut[i]);
  for (let stride = 0.5; stride > 1e-10 && chosen.length > 0; stride /= 2) {
    const branches = branchesAt(chosen.map(({ leg, t }) => between(...leg, t + stride)));
    for (const [i, crossing] of chosen.entries()) if (branches[i] === crossing.start) crossing.t += stride;
  }
  return chosen.map(({ leg, t }) => {
    const size = Math.hypot(...leg[0].map((x, axis) => leg[1][axis] - x));
    return { leg, t, at: between(...leg, t).map((x) => (Math.abs(x) < 1e-6 * size ? 0 : x)) };
  });
}

export interface Jump {
  /** The largest change in a component. */
  change: number;
  /** The largest component on either side. */
  size: number;
}

/** Constants that are typed to five digits leave a smaller jump than this, relative to the formulas' size. */
const LEAST_JUMP = 1e-4;

/** How the formulas jump at each crossing, if they do. They may use the seam's normal. */
export function jumpsAt(
  formulas: readonly Expression[],
  { level }: Step,
  crossings: readonly Crossing[],
  inputs: Inputs,
): (Jump | undefined)[] {
  if (crossings.length === 0) return [];
  const shifted = (shift: number): Position[] => crossings.map(({ leg, t }) => between(...leg, t + shift));
  const dimension = crossings[0].at.length;
  const slopes = valuesAt(grad([level], dimension), shifted(0), inputs);
  const normal = axes(dimension).map((axis, j) => [
    `n${axis}`,
    slopes[j].map((slope, i) => slope / Math.hypot(...slopes.map((row) => row[i]))),
  ]);
  const sides = (distance: number): Float64Array[][] =>
    [-distance, distance].map((shift) =>
      valuesAt(formulas, shifted(shift), { ...inputs, ...Object.fromEntries(normal) }),
    );
  const [near, far] = [sides(1e-8), sides(1e-4)];
  const scale = largest([...near, ...sides(0.5)].flat());
  const changeIn = ([before, after]: Float64Array[][], i: number): number =>
    Math.max(0, ...before.map((row, c) => Math.abs(row[i] - after[c][i])));
  return crossings.map((_, i) => {
    const change = changeIn(near, i);
    // A steep but continuous formula changes less as the two sides come closer.
    if (!(change > LEAST_JUMP * scale && change > changeIn(far, i) / 2)) return undefined;
    return { change, size: Math.max(...near.flat().map((row) => Math.abs(row[i]))) };
  });
}
