import { describe, expect, test } from "vitest";
import { solveDense } from "../../src/linalg/dense/dense-solve";
import { Matrix } from "../../src/linalg/dense/matrix";
import { maxAbs, seededRandom } from "../../src/linalg/dense/vector";
import { activeSet, complementarityChecks } from "../../src/solvers/active-set";
import { proximalBundle } from "../../src/solvers/bundle";
import { IterationError } from "../../src/solvers/failure";
import { slopeOf } from "../../src/solvers/quadratic";
import { semismoothNewton } from "../../src/solvers/semismooth-newton";
import { simplexQp } from "../../src/solvers/simplex-qp";

const vector = (...values) => Float64Array.from(values);
const expectNear = (actual, expected, tolerance = 1e-10) =>
  expect(maxAbs(expected.map((value, i) => value - actual[i]))).toBeLessThan(tolerance);

function randomQuadratic(size, seed) {
  const random = seededRandom(seed);
  const root = Matrix.from(size, size, () => random() - 0.5);
  return {
    S: root.transposeTimes(root).add(Matrix.identity(size), 1e-3),
    r: new Float64Array(size).map(() => random() - 0.5),
  };
}

describe("the semi-smooth Newton method", () => {
  test("shrinks each entry of a diagonal problem", () => {
    const S = Matrix.from(3, 3, (i, j) => (i === j ? i + 1 : 0));
    const { x } = semismoothNewton({ S, r: vector(3, 0.5, -7) }, vector(1, 1, 1));
    expectNear(x, [2, 0, -2]);
    expect(x[1]).toBe(0);
  });

  test.each([1e-9, 1, 1e9])("meets the optimality conditions in units of %d", (unit) => {
    for (let seed = 1; seed <= 20; seed++) {
      const { S, r } = randomQuadratic(12, seed);
      const quadratic = { S: S.scaled(unit), r };
      const { x } = semismoothNewton(quadratic, new Float64Array(12).fill(0.15));
      for (const [i, force] of slopeOf(quadratic, x).entries()) {
        if (x[i] === 0) expect(Math.abs(force)).toBeLessThan(0.15 + 1e-10);
        else expect(force).toBeCloseTo(-0.15 * Math.sign(x[i]), 9);
      }
    }
  });

  test("takes no step from the solution, and reports running out of steps", () => {
    const [quadratic, weights] = [randomQuadratic(8, 3), new Float64Array(8).fill(0.1)];
    const { x } = semismoothNewton(quadratic, weights);
    expect(semismoothNewton(quadratic, weights, { start: x }).steps).toBe(0);
    expect(() => semismoothNewton(quadratic, weights, { maxSteps: 1 })).toThrow(IterationError);
  });
});

describe("the active set method", () => {
  /** slack = M force + q */
  const complementarity = (M, q) => (active) => {
    const block = Matrix.from(q.length, q.length, (i, j) => (active[i] ? M.get(i, j) : Number(i === j)));
    const force = solveDense(
      block,
      Matrix.from(q.length, 1, (i) => (active[i] ? -q[i] : 0)),
    ).data;
    return { force, slack: M.apply(force).map((value, i) => value + q[i]), slackScale: 1, forceScale: 1 };
  };

  test.each([false, true])("solves convex problems (from the peak: %s)", (startsFromPeak) => {
    for (let seed = 1; seed <= 20; seed++) {
      const { S, r } = randomQuadratic(10, seed);
      const { trial } = activeSet(new Uint8Array(10), complementarity(S, r), { startsFromPeak });
      expect(maxAbs(Object.values(complementarityChecks(trial)))).toBeLessThan(1e-10);
    }
  });

  test("breaks a cycle by changing one constraint at a time", () => {
    const M = Matrix.fromRows([
      [4, 5, -5],
      [5, 9, -5],
      [-5, -5, 7],
    ]);
    const sets = [];
    const { trial } = activeSet(new Uint8Array(3), complementarity(M, [2, 1, -3]), {
      onStep: (_, __, active) => sets.push(active.join("")),
    });
    expect(new Set(sets).size).toBeLessThan(sets.length);
    expectNear(trial.force, [0, 4 / 19, 11 / 19]);
  });

  test("reports a cycle that nothing can break", () => {
    const unsolvable = complementarity(Matrix.fromRows([[-1]]), [-1]);
    expect(() => activeSet(new Uint8Array(1), unsolvable)).toThrow(/cycles/);
  });

  test("its checks see each kind of violation", () => {
    const trial = { slack: vector(-0.1, 0, 0.5), force: vector(0, -0.2, 0.6), slackScale: 1, forceScale: 1 };
    expect(complementarityChecks(trial)).toEqual({ feasibility: 0.1, "force-sign": 0.2, complementarity: 0.3 });
  });
});

describe("the quadratic program on a simplex", () => {
  test("projects a point onto it", () => {
    expectNear(simplexQp(Matrix.identity(3), [-0.8, -0.6, 0.5], 3), [0.6, 0.4, 0]);
  });

  test("copes with a singular matrix and with entries outside the sum", () => {
    const rows = Matrix.fromRows([
      [1, 2],
      [-1, 2],
      [1, 2],
      [0, -1],
    ]);
    const z = simplexQp(rows.times(rows.transposed()), [0, 0, 0, 0.5], 3);
    expectNear([z[0] + z[2], z[1], z[3]], [0.5, 0.5, 1.5], 1e-9);
  });
});

describe("the proximal bundle method", () => {
  const largestOf =
    (...pieces) =>
    (x) => {
      const [value, ...subgradient] = pieces.map((piece) => piece(...x)).reduce((a, b) => (b[0] > a[0] ? b : a));
      return { value, subgradient: Float64Array.from(subgradient) };
    };
  const corner = largestOf(
    (x) => [-x, -1, 0],
    (_, y) => [-y, 0, -1],
  );

  test("follows the nonconvex crescent to its minimum, and never climbs", () => {
    const w = (x, y) => x * x + (y - 1) ** 2;
    const crescent = largestOf(
      (x, y) => [w(x, y) + y - 1, 2 * x, 2 * y - 1],
      (x, y) => [-w(x, y) + y + 1, -2 * x, 3 - 2 * y],
    );
    const values = [];
    const { x, value } = proximalBundle(crescent, vector(-1.5, 2), {
      tolerance: 1e-8,
      onStep: (step) => values.push(step.value),
    });
    expect(value).toBeLessThan(1e-7);
    expectNear(x, [0, 0], 1e-3);
    expect(values).toEqual(values.toSorted((a, b) => b - a));
  });

  test("keeps to a general constraint", () => {
    const oracle = largestOf((x, y) => [x * x + y * y - 1, 2 * x, 2 * y]);
    const { x, value } = proximalBundle(corner, vector(-0.5, 0), {
      tolerance: 1e-8,
      constraint: { oracle, isConvex: true },
    });
    expect(value).toBeCloseTo(-Math.SQRT1_2, 6);
    expect(oracle(x).value).toBeLessThanOrEqual(0);
  });

  test("keeps to bounds in any metric", () => {
    const objective = ([x, y]) => ({
      value: Math.abs(x) + Math.abs(y - 3),
      subgradient: vector(Math.sign(x), Math.sign(y - 3)),
    });
    const { x } = proximalBundle(objective, vector(5, 0), {
      lower: vector(1, -Infinity),
      metric: Matrix.fromRows([
        [2, 1],
        [1, 3],
      ]),
    });
    expectNear(x, [1, 3], 1e-9);
  });

  test("reports a function with no minimum", () => {
    expect(() => proximalBundle(corner, vector(0, 0), { maxSteps: 50 })).toThrow(/no minimum/);
  });
});
