import { describe, expect, test } from "vitest";
import { families } from "../../src/mesh/plane/generate/generate";
import { solve } from "../../src/scene/solve";
import { IS_THOROUGH } from "../thorough";
import { AWKWARD_MESHES, expectExact, expectPublished, expectRates, expectTable } from "./checks";

const ORDERS = [1, 2, 3, 4, 5, 6];
const polynomial = (k) => ({ u: `(0.3 + 0.5x - 0.7y)^${k} + (0.4x + 0.3y)^${k} + x` });
const ERRORS = ["l2", "h1", "h1-full", "vertex-max"];

describe.each(ORDERS)("order %i", (order) => {
  test.each(families.map(({ id }) => id))("passes the patch test on %s", async (family) => {
    await expectExact({ order, exact: polynomial(order), mesh: { family, n: 4 } }, ERRORS);
    await expectExact({ order, exact: polynomial(order), mesh: { family, n: 2, domain: "l-shape" } }, ERRORS);
  });

  test.each(["dofi", "diagonal", "trace", "tangential"])(
    "passes it with %s, a tensor, a reaction and natural sides",
    async (stabilisation) => {
      for (const mesh of AWKWARD_MESHES) {
        const parameters = { stabilisation, diffusion: "2; 0.5; 0.5; 1", reaction: "3" };
        const { errors } = await expectExact(
          { example: "variable-robin", order, parameters, exact: polynomial(order), mesh },
          ERRORS,
        );
        expect(errors.estimator).toBeLessThan(1e-7);
      }
    },
  );

  test.each(["distorted-quad", "cvt"])("converges at rates k and k + 1 on %s", async (family) => {
    await expectRates({ order }, family, [12, 24], { h1: order, l2: order + 1, estimator: order });
  });
});

// Cáceres, Mixed Virtual Element Methods (thesis, 2015), chapter 3.
describe("the thesis", () => {
  const thesis = (example) => ({ example, order: 1, parameters: { load: "thesis" } });
  test.each([
    ["Table 3.1", [2, 8, 64]],
    ["Table 3.4", [2, 8, 32]],
  ])("%s", (title, sizes) =>
    expectPublished("poisson", title, sizes, { within2Percent: ["dofs", "h1", "h1-full"], withinFactor2: ["l2"] }),
  );
  test.each(["Table 3.6", "Table 3.7"])("%s", (title) =>
    expectPublished("poisson", title, [4, 32], { withinFactor2: ["l2", "h1"] }),
  );

  test("the rates of Tables 3.3, 3.5 and 3.8", async () => {
    await expectRates(thesis("sine"), "hexagon", [16, 32], { l2: 2, h1: 1 });
    await expectRates(thesis("log-lshape"), "distorted-quad", [16, 32], { l2: 2, h1: 1 });
    await expectRates(thesis("corner-power"), "hexagon", [16, 32], { l2: 5 / 3, h1: 2 / 3 });
  });
});

// Not from the thesis: figures of an independent prototype of the same scheme.
test.each([
  [
    "variable-robin",
    "nonconvex",
    1,
    [
      [4, 41, 0.017, 0.2107],
      [16, 545, 0.001076, 0.0525],
    ],
  ],
  [
    "variable-robin",
    "nonconvex",
    2,
    [
      [4, 145, 0.0005854, 0.0184],
      [16, 2113, 9.489e-6, 0.001184],
    ],
  ],
  [
    "variable-robin",
    "nonconvex",
    3,
    [
      [4, 281, 3.956e-5, 0.001496],
      [16, 4193, 1.505e-7, 2.319e-5],
    ],
  ],
  [
    "sine",
    "distorted-quad",
    1,
    [
      [4, 25, 0.0649, 0.7787, 4.535],
      [16, 289, 0.005337, 0.2094, 1.282],
    ],
  ],
  [
    "sine",
    "distorted-quad",
    2,
    [
      [4, 81, 0.006359, 0.1595, 1.521],
      [16, 1089, 0.000144, 0.01235, 0.1191],
    ],
  ],
])("%s on %s at order %i matches the prototype", async (example, family, order, rows) => {
  // The prototype's estimator takes no account of A, so it is comparable only where A = 1.
  const columns = ["dofs", "l2", "h1", ...(example === "variable-robin" ? [] : ["estimator"])];
  await expectTable({ example, order }, family, { within: 0.0004 }, columns, rows);
});

test.each([1, 2])("adaptivity restores the optimal rate on the L-shape at order %i", async (order) => {
  const { plots } = await solve({
    example: "reentrant",
    order,
    adapt: order === 1 && !IS_THOROUGH ? 12 : 16,
    mesh: { family: "quad", n: 2 },
  });
  const slope = ({ x, y }, span) => Math.log(y.at(-1) / y.at(-1 - span)) / Math.log(x.at(-1) / x.at(-1 - span));
  const [adaptive, uniform] = plots[0].series;
  expect(slope(adaptive, 6)).toBeLessThan(-0.45 * order);
  expect(slope(uniform, 1)).toBeCloseTo(-1 / 3, 1);
});

describe("with fluxes alone", () => {
  const conditions = { "*": { kind: "neumann" } };
  test("the mean is fixed", async () => {
    const { notes } = await expectExact(
      { order: 3, conditions, exact: polynomial(3), mesh: AWKWARD_MESHES[0] },
      ERRORS,
    );
    expect(notes[0]).toContain("up to a constant");
  });
  test("data must balance", async () => {
    await expect(solve({ conditions, data: { f: "1" } })).rejects.toThrow("net flow into the domain is 1 and not 0");
    expect((await solve({ conditions, data: { f: "4", flux: "-1" } })).checks["backward-error"]).toBeLessThan(1e-14);
  });
  test("each piece has a mean and a balance of its own", async () => {
    const mesh = {
      family: "quad",
      n: 3,
      domain: {
        outlines: [
          [0, 0, 1, 0, 1, 1],
          [2, 0, 3, 0, 3, 1],
        ],
      },
    };
    await expectExact({ order: 2, conditions, exact: polynomial(2), mesh }, ERRORS);
    const data = { f: "sign(x - 1.5)" };
    await expect(solve({ conditions, data, mesh })).rejects.toThrow(/piece of the mesh with cell \d+ is -?0.5 and/);
  });
});

test.each([
  [{ parameters: { diffusion: "x - 0.5" } }, "diffusion must be positive"],
  [{ parameters: { diffusion: "1; 2; 2; 1" } }, "positive definite"],
  [{ parameters: { scale: 0 }, mesh: { family: "zigzag", n: 4 } }, "no unique solution"],
  [{ exact: { u: "1/(x - 0.31)" } }, "exact solution u is not finite at (0.31"],
  [{ exact: { u: "log(x)" } }, "exact solution u is not finite at (0,"],
  [{ data: { f: "sqrt(x - 0.5)" } }, "datum f is not finite"],
  [{ order: 7 }, "choose from 1, 2, 3, 4, 5, 6"],
  [{ order: 6, mesh: { family: "quad", n: 400 } }, "the limit is 3,000,000"],
  [{ order: 6, mesh: { family: "quad", n: 300 } }, /would need about [\d.]+ GB.* size of about \d+ would fit/],
])("%j is refused", async (scene, message) => {
  await expect(solve(scene)).rejects.toThrow(message);
});
