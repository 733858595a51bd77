import { Matrix } from "../../linalg/dense/matrix";
import { addScaled } from "../../linalg/dense/vector";
import { multiply, valueOffsets } from "../../linalg/sparse/sparse";
import type { Problem, Settings } from "../../problem/method";
import { type RadauScheme, radauScheme } from "../../solvers/radau";
import { Constraints } from "../../vem/constraints/interpolate";
import { copies } from "../../vem/spaces/space";
import type { Semidiscrete } from "./semidiscrete";

/** One step's polynomial in time. It does not start where the last one ended. */
export interface Step {
  /** The DOFs at the scheme's nodes, and the rates at which solute came in there. */
  stages: Float64Array[];
  supplies: number[];
  /** The time, and the DOFs, at a place in the step from 0 to 1. */
  timeAt(s: number): number;
  at(s: number): Float64Array;
}

export interface Stepper {
  scheme: RadauScheme;
  steps: number;
  duration: number;
  /** Steps count from 0. */
  advance(old: Float64Array, step: number): Step;
}

export const degreeInTime = ({ order, choice }: Settings): number =>
  choice("q") === "order" ? order : Number(choice("q"));

/** All steps have one matrix, which is factorised once. */
export function stepperFor(problem: Problem, system: Semidiscrete): Stepper {
  const { assembler, cells, data } = problem;
  const scheme = radauScheme(degreeInTime(problem));
  const { nodes, weights, coupling } = scheme;
  const steps = problem.number("steps") || Math.round(Math.sqrt(cells.count));
  const duration = problem.number("T") / steps;
  const { size } = system.layout;
  const layout = assembler.layout({ u: copies(system.space, nodes.length) });

  const starts = valueOffsets(system.layout.pattern);
  const { matrix } = assembler.assemble(layout, { symmetric: false }, ({ index }, local) => {
    const n = local.load.length / nodes.length;
    const [M, A] = [system.mass, system.stiffness].map(
      ({ values }) => new Matrix(n, n, values.subarray(starts[index], starts[index + 1])),
    );
    for (const [i, row] of coupling.entries()) {
      for (const [j, entry] of row.entries()) local.matrix.add(M, entry, i * n, j * n);
      local.matrix.add(A, duration * weights[i], i * n, i * n);
    }
  });
  const reservoirs = problem
    .parts("reservoir")
    .map(({ edges }) => ({ edges, value: nodes.flatMap(() => data.inflow) }));
  const held = new Constraints(cells, layout).prescribe("u", reservoirs, { inputs: { t: duration } });
  const solve = assembler.factorise(matrix, held.fixed);
  const entering = scheme.shapesAt(0);

  const advance = (old: Float64Array, step: number): Step => {
    // Computed from the end time, so that a node falls exactly on a round time at which the data jump.
    const timeAt = (s: number): number => (problem.number("T") * (step + s)) / steps;
    const inertia = multiply(system.mass, old);
    const right = new Float64Array(layout.size);
    const supplies = nodes.map((node, i) => {
      const t = timeAt(node);
      const { load, supply } = system.loadAt(t);
      addScaled(addScaled(right.subarray(i * size), load, duration * weights[i]), inertia, entering[i]);
      held.prescribe("u", reservoirs, { inputs: { t }, only: ({ copy }) => copy === i });
      return supply;
    });
    const x = solve(right, held.values);
    const stages = nodes.map((_, i) => x.subarray(i * size, (i + 1) * size));
    const at = (s: number): Float64Array =>
      scheme
        .shapesAt(s)
        .reduce<Float64Array>((sum, shape, i) => addScaled(sum, stages[i], shape), new Float64Array(size));
    return { stages, supplies, timeAt, at };
  };
  return { scheme, steps, duration, advance };
}
