import { addScaled, dot, maxAbs } from "../../linalg/dense/vector";
import { linearCombination, multiply, type SparseMatrix } from "../../linalg/sparse/sparse";
import type { Problem, Solution } from "../../problem/method";
import { blockDiagonal } from "../../vem/assembly/forms";
import { laplaceMatrix, massMatrix } from "../../vem/assembly/h1-forms";
import { interpolate } from "../../vem/constraints/interpolate";
import { lobatto } from "../../vem/geometry/gauss";
import { type H1Element, h1 } from "../../vem/spaces/h1";
import type { Space } from "../../vem/spaces/space";
import { requireSolenoidal } from "../common/stokes-data";
import { StokesSystem, type Velocity } from "../common/stokes-system";
import { dependsOnTime, timeFrame } from "../common/time";
import { EnergyRecord } from "./energy";
import { forcing } from "./forcing";
import { SCHEMES, stepCount } from "./schemes";

export function solve(problem: Problem): Solution {
  const { assembler, cells, data } = problem;
  const space = h1(problem.order, "boundary");
  const stokes = new StokesSystem(problem, velocityIn(space, problem.order));
  const { layout } = stokes;
  const scheme = SCHEMES[problem.choice("scheme")];
  const steps = stepCount(problem);
  const T = problem.number("T");
  const dt = T / steps;
  for (const t of [0, 0.37 * T, T]) requireSolenoidal(problem, { t });

  const { K, M } = matrices(problem, stokes, space);
  const loadAt = forcing(problem, stokes, space);
  const start = stokes.constraints({ t: 0 });
  const hasMovingData = problem.parts("dirichlet").some(({ value }) => dependsOnTime(value));
  const solverFor = (mass: number): ReturnType<typeof assembler.factorise> =>
    assembler.factorise(linearCombination([mass / dt, M], [1, K]), start.fixed);
  const [firstPressure] = layout.range("p");
  const velocityOf = (x: Float64Array): Float64Array => x.slice().fill(0, firstPressure);

  let x = interpolate(cells, layout, "u", data.initial, { t: 0 });
  if (problem.choice("start") === "projected") {
    // The nearest velocity in the norm of M that is discretely free of divergence.
    const matrix = linearCombination([1 / dt, M], [1, constraintOf(K, problem, stokes)]);
    const load = multiply(M, x).map((value) => value / dt);
    x = velocityOf(assembler.solve({ matrix, load }, start));
  }
  problem.frame(timeFrame(problem, 0), () => stokes.measure(x, false, { t: 0 }));

  let history = [x];
  let momenta = [multiply(M, x)];
  let force = scheme.isTrapezoidal ? loadAt(0) : undefined;
  let solver: ReturnType<typeof solverFor> | undefined;
  const energy = new EnergyRecord(K, dt, dot(x, momenta[0]) / 2, scheme === SCHEMES.euler);
  const pressureTime = (t: number): { t: number } => ({ t: scheme.isTrapezoidal ? t - dt / 2 : t });
  const finish = (t: number, withErrors: boolean): ReturnType<typeof stokes.measure> => {
    stokes.setPressureLevel(x, pressureTime(t));
    return stokes.measure(x, withErrors, { t }, pressureTime(t));
  };

  for (let step = 1; step <= steps; step++) {
    const t = (T * step) / steps;
    // A two-step scheme starts with one step of Euler's, whose factors are dropped after it.
    const { mass, history: weights } = history.length < scheme.history.length ? SCHEMES.euler : scheme;
    if (!solver || step === scheme.history.length) solver = solverFor(mass);
    const { values } = hasMovingData ? stokes.constraints({ t }) : start;
    const load = loadAt(t);
    const isDriven = maxAbs(load) !== 0 || maxAbs(values) !== 0;
    if (force) {
      const previous = force;
      force = load.slice();
      addScaled(addScaled(load, previous), multiply(K, history[0]).fill(0, firstPressure), -1);
    }
    for (const [i, weight] of weights.entries()) addScaled(load, momenta[i], weight / dt);
    x = solver(load, values);
    if (scheme.isTrapezoidal) for (let i = firstPressure; i < x.length; i++) x[i] /= 2;

    const u = velocityOf(x);
    history = [u, history[0]];
    momenta = [multiply(M, u), momenta[0]];
    energy.add(u, momenta, isDriven);
    problem.frame(timeFrame(problem, t), () => finish(t, false));
  }

  const { fields, norms, checks } = finish(T, problem.wantsErrors);
  const record = energy.finish();
  return {
    dofs: layout.size,
    iterations: steps,
    fields,
    errors: { ...norms, ...record.errors },
    checks: { ...checks, ...record.checks },
    plots: record.plots,
  };
}

function velocityIn(space: Space<H1Element>, k: number): Velocity<H1Element> {
  const { weights } = lobatto(k + 1);
  return {
    space,
    gradient: (v) => v.gradient,
    shown: (v) => v.value,
    edgeMean: { end: weights[0], own: weights.slice(1, -1) },
  };
}

/** K is the steady Stokes operator, and M the velocity's mass matrix. */
function matrices(
  problem: Problem,
  stokes: StokesSystem<H1Element>,
  space: Space<H1Element>,
): Record<"K" | "M", SparseMatrix> {
  const { assembler } = problem;
  const sigma = problem.number("sigma");
  const K = assembler.assemble(stokes.layout, { symmetric: true, keepAs: "stokes operator" }, (cell, local) => {
    const v = space.on(cell);
    stokes.addOperator(local, v, laplaceMatrix(v));
  });
  const M = assembler.assemble(stokes.layout, { symmetric: true, keepAs: "stokes mass" }, (cell, local) => {
    local.add("u", "u", blockDiagonal(massMatrix(space.on(cell), sigma), 2));
  });
  return { K: K.matrix, M: M.matrix };
}

/** K without its viscous block. */
function constraintOf(K: SparseMatrix, { cells }: Problem, { layout }: StokesSystem<H1Element>): SparseMatrix {
  const values = K.values.slice();
  for (let cell = 0, start = 0; cell < cells.count; cell++) {
    const size = K.pattern.offsets[cell + 1] - K.pattern.offsets[cell];
    const velocities = layout.localOffset("p", cell);
    for (let i = 0; i < velocities; i++) values.fill(0, start + i * size, start + i * size + velocities);
    start += size * size;
  }
  return { ...K, values };
}
