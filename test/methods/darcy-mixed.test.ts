import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { expectPublished, expectRates, expectTable } from "./checks";
import {
  centralValues,
  expectDeclaredRates,
  expectExamplesSolve,
  expectOptimalAdaptivity,
  expectPatchTest,
  scalarOfDegree,
  square,
  TWO_PIECES,
} from "./mixed-checks";

const method = "darcy-mixed";

describe.each([
  ["l2", 0],
  ["l2", 1],
  ["l2", 2],
  ["l2", 3],
  ["thesis", 1],
  ["thesis", 2],
  ["thesis", 3],
])("%s at order %i", (variant, order) => {
  test.each(["sine", "variable-tensor"])(
    "passes the patch test with a tensor and the conditions of %s",
    async (example) => {
      const parameters = { variant, permeability: "3; 0.5; 0.5; 1" };
      const exact = { p: scalarOfDegree(order + 1) };
      await expectPatchTest({ method, example, order, parameters, exact }, [
        "flux-l2",
        "pressure-star-l2",
        "estimator",
      ]);
    },
  );

  test.each(["quad", "cvt"])("converges at the declared rates on %s", async (family) => {
    const example = variant === "l2" ? "variable-tensor" : "sine";
    await expectDeclaredRates({ method, example, order, parameters: { variant } }, family, [8, 16]);
  });
});

test.each([
  ["Table 4.1", ["flux-l2"]],
  ["Table 4.2", ["flux-l2"]],
  ["Table 4.3", ["flux-l2"]],
  ["Table 4.5", []],
  ["Table 4.6", []],
])("meets the thesis's %s", (title, factor) =>
  expectPublished(method, title, [8, 16], { within2Percent: ["pressure-l2"], withinFactor2: factor }),
);

// Not from the paper: figures of an independent prototype of the same scheme.
test.each([
  ["sine", 1, "quad", { variant: "thesis" }, ["dofs", "flux-l2", "pressure-l2"], [8, 416, 0.06585, 0.08002]],
  ["sine", 2, "quad", { variant: "thesis" }, ["dofs", "flux-l2", "pressure-l2"], [8, 944, 0.00274, 0.007557]],
  [
    "anisotropic-lshape",
    1,
    "triangle",
    { variant: "thesis" },
    ["dofs", "flux-l2", "pressure-l2"],
    [8, 1984, 0.01155, 0.09402],
  ],
  ["sine", 0, "distorted-quad", { variant: "l2" }, ["dofs", "flux-l2", "pressure-l2"], [8, 208, 0.4178, 0.09456]],
  ["sine", 1, "distorted-quad", { variant: "l2" }, ["dofs", "flux-l2", "pressure-l2"], [8, 672, 0.04931, 0.01079]],
  ["sine", 2, "distorted-quad", { variant: "l2" }, ["dofs", "flux-l2", "pressure-l2"], [8, 1328, 0.004284, 0.0008879]],
])("%s at order %i on %s matches the prototype", async (example, order, family, parameters, columns, row) => {
  await expectTable({ method, example, order, parameters }, family, { within: 0.001 }, columns, [row]);
});

test("the singular source caps the flux's rate, as in Tables 4.5 and 4.6", async () => {
  for (const family of ["triangle", "distorted-quad"])
    await expectRates({ method, example: "corner-power", parameters: { variant: "thesis" } }, family, [8, 16], {
      "flux-l2": 5 / 3,
    });
});

test.each([
  [0, 9],
  [1, 12],
])("adaptivity restores the optimal rate on the L-shape at order %i", (order, adapt) =>
  expectOptimalAdaptivity({ method, example: "reentrant", order, adapt }),
);

test("layers in series pass the harmonic mean of their permeabilities", async () => {
  const parameters = { permeability: "if(x < 0.5, 1, 1e-6)" };
  const result = await solve({ method, example: "inclusion", order: 0, parameters, mesh: { family: "quad", n: 4 } });
  for (const { value } of centralValues(result, "u")) expect(value[0] * (0.5 + 0.5e6)).toBeCloseTo(1, 8);
});

test.each([1e-6, 1e6])("cells balance at a contrast of %f", async (contrast) => {
  const { checks } = await solve({
    method,
    example: "inclusion",
    parameters: { contrast },
    mesh: { family: "cvt", n: 8 },
  });
  expect(checks["mass-balance"]).toBeLessThan(1e-8);
});

test("the error does not depend on the units", async () => {
  const errorAt = async (side, permeability) => {
    const mesh = { family: "distorted-quad", n: 4, domain: square(side) };
    const { errors } = await solve({
      method,
      mesh,
      parameters: { permeability },
      exact: { p: `sin(3x/${side})*y/${side}` },
    });
    return errors["flux-l2"] / permeability;
  };
  expect((await errorAt(1e4, 1e-12)) / (await errorAt(1, 1))).toBeCloseTo(1, 7);
});

test.each([
  [{ order: 0, parameters: { variant: "thesis" } }, "starts at order 1"],
  [{ parameters: { permeability: "x - 0.5" } }, "permeability must be positive"],
  [{ parameters: { permeability: "1; 2; 2; 1" } }, "positive definite"],
  [{ data: { f: "1" } }, "net flow into the domain is 1 and not 0"],
  [{ data: { f: "x > 0.5" }, mesh: TWO_PIECES }, "the piece of the mesh with cell"],
])("%j is refused", async (scene, message) => {
  await expect(solve({ method, mesh: { family: "quad", n: 4 }, ...scene })).rejects.toThrow(message);
});

test("every example solves and gives the declared fields", () => expectExamplesSolve(method));
