import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { cellAt } from "../../src/mesh/cell-at";
import { toExplicit } from "../../src/mesh/plane/explicit";
import { Session } from "../../src/scene/session";
import { solve } from "../../src/scene/solve";
import { evaluateField, outOfPlaneOf } from "../../src/vem/measure/fields";

const fixture = (name) => JSON.parse(readFileSync(`test/fixtures/${name}.json`, "utf8"));
const at = ({ mesh }, field, point) => [
  ...evaluateField(
    field,
    cellAt(mesh, point),
    point.map((x) => [x]),
  ).data,
];
const STRIPS = {
  family: "cvt",
  n: 5,
  domain: { text: "domain rectangle(0, 0, 1, 1)\nregion stiff = rectangle(0.5, 0, 1, 1)" },
};

async function ratesOf(scene, family, sizes) {
  const [coarse, fine] = [
    await solve({ ...scene, mesh: { family, n: sizes[0] } }),
    await solve({ ...scene, mesh: { family, n: sizes[1] } }),
  ];
  expect(fine.warnings).toEqual([]);
  return (id) => Math.log(coarse.errors[id] / fine.errors[id]) / Math.log(coarse.meanSize / fine.meanSize);
}

test.each([
  ["hexagon", 1],
  ["cvt", 2],
  ["quad", 3],
  ["triangle", 2],
])("an inclusion of 1 : 1000 keeps the optimal rates on %s at order %i", async (family, order) => {
  const rate = await ratesOf({ example: "inclusion", order }, family, order === 3 ? [32, 64] : [16, 40]);
  expect(rate("h1")).toBeGreaterThan(order - 0.2);
  expect(rate("l2")).toBeGreaterThan(order + 0.7);
});

test("adaptive steps keep the interface, and the error falls", async () => {
  const [start, end] = [
    await solve({ example: "inclusion", order: 2, mesh: { family: "quad", n: 8 } }),
    await solve({ example: "inclusion", order: 2, mesh: { family: "quad", n: 8 }, adapt: 5 }),
  ];
  expect(end.errors.h1 * end.dofs).toBeLessThan(start.errors.h1 * start.dofs);
});

test("a region's name is 1 inside it in coefficients, exact solutions and sides' values, on saved meshes and in space", async () => {
  const scene = {
    parameters: { diffusion: "1 + 9*stiff" },
    exact: { u: "if(stiff, 0.45 + x/10, x) + y" },
    conditions: { top: { kind: "neumann" } },
  };
  const { errors, mesh } = await solve({ ...scene, mesh: STRIPS });
  expect(errors.h1).toBeLessThan(1e-12);
  expect((await solve({ ...scene, mesh: toExplicit(mesh) })).errors.h1).toBeLessThan(1e-12);
  const solid = { family: "tetrahedron", n: 3, domain: { text: "region stiff = box(0.5, 0, 0, 1, 1, 1)" } };
  expect((await solve({ ...scene, mesh: solid })).errors.h1).toBeLessThan(1e-12);
});

test("Darcy's flux passes two layers in series", async () => {
  const { errors } = await solve({
    method: "darcy-mixed",
    order: 1,
    parameters: { permeability: "if(stiff, 10, 1)" },
    exact: { p: "if(stiff, 0.45 + x/10, x)" },
    mesh: STRIPS,
  });
  expect(Math.max(...Object.values(errors))).toBeLessThan(1e-9);
});

test("a slider moves the geometry, and only that discards the mesh", async () => {
  const session = new Session();
  const domain = { text: "let w = 1 + nu\ndomain rectangle(0, 0, w, 1)" };
  const meshAt = async (parameters) =>
    (await solve({ method: "elasticity", parameters, mesh: { family: "quad", n: 3, domain } }, { session })).mesh;
  const [first, same, moved] = [await meshAt({ nu: 0.1 }), await meshAt({ nu: 0.1, E: 2 }), await meshAt({ nu: 0.25 })];
  expect(same).toBe(first);
  expect([first, moved].map(({ points }) => Math.max(...points))).toEqual([1.1, 1.25]);
});

test("an example's regions outlive a change of domain, and an empty one gets a note", async () => {
  const on = (domain) => solve({ example: "inclusion", mesh: { family: "quad", n: 6, domain } });
  expect((await on("disc")).mesh.regionNames).toContain("core");
  expect((await on({ text: "rectangle(1, 1, 2, 2)" })).notes.join()).toMatch(/No cell belongs to the region "core"/);
});

describe("elastic materials", () => {
  const series = fixture("two-materials-elastic");

  test("two moduli in series stretch by 0.55, as a formula or by region", async () => {
    for (const scene of [series, { ...series, parameters: { E: "if(stiff, 10, 1)", nu: 0 }, mesh: STRIPS }]) {
      const result = await solve(scene);
      expect(at(result, result.fields.u, [1, 0.5])[0]).toBeCloseTo(0.55, 10);
      expect(result.errors["max-displacement"]).toBeCloseTo(0.55, 10);
    }
  });

  test("E and ν that vary smoothly keep the rate, and give the stress across the plane", async () => {
    const scene = {
      method: "elasticity",
      example: "none",
      order: 3,
      parameters: { E: "1 + x*y", nu: "0.1 + 0.3*x", plane: "strain" },
      exact: { u: "sin(x + 2*y); x*exp(y)" },
    };
    expect((await ratesOf(scene, "quad", [4, 8]))("h1")).toBeGreaterThan(2.8);
    const result = await solve({ ...scene, mesh: { family: "quad", n: 8 } });
    const [xx, , , yy] = at(result, result.fields.stress, [0.7, 0.3]);
    expect(at(result, outOfPlaneOf(result.fields.stress), [0.7, 0.3])[0]).toBeCloseTo(0.31 * (xx + yy), 3);
  });

  test.each([
    [{ nu: "x" }, /nu must lie between 0 and 0.499999, and is .* at \(/],
    [{ E: "if(stif, 1, 2)" }, /stif/],
  ])("%o is refused", (parameters, reason) => expect(solve({ ...series, parameters })).rejects.toThrow(reason));
});

test.each(["stokes-nonconforming", "stokes-unsteady"])("%s shears two fluids exactly", async (method) => {
  const result = await solve({
    method,
    order: 2,
    parameters: { nu: "if(stiff, 10, 1)" },
    exact: { u: "0; if(stiff, 0.45 + x/10, x)", p: "0" },
    mesh: STRIPS,
  });
  expect(at(result, result.fields.u, [0.75, 0.5])[1]).toBeCloseTo(0.525, 9);
});

test("a viscosity that varies smoothly keeps the rate", async () => {
  const scene = { method: "stokes-nonconforming", order: 3, parameters: { nu: "1 + 5*x*y" } };
  expect((await ratesOf(scene, "quad", [6, 12]))("velocity-h1")).toBeGreaterThan(2.8);
});

describe("a body with no support", () => {
  const loaded = (conditions) => ({
    method: "elasticity",
    parameters: { E: 1 },
    data: { f: "0; 0" },
    conditions: { "*": { kind: "traction", value: "0; 0" }, ...conditions },
    mesh: { family: "cvt", n: 4, domain: "square" },
  });
  const pull = (value) => ({ kind: "traction", value });

  test("is solved up to a rigid motion under balanced tractions", async () => {
    const result = await solve(loaded({ left: pull("-1; 0"), right: pull("1; 0") }));
    expect(at(result, result.fields.u, [1, 1])).toEqual([expect.closeTo(0.5, 10), expect.closeTo(-0.15, 10)]);
    expect(result.notes.join()).toMatch(/rigid motion/);
    const plate = fixture("kirsch-all-traction");
    const kirsch = await solve({ ...plate, order: 3, mesh: { ...plate.mesh, n: 28 } });
    expect(at(kirsch, kirsch.fields.stress, [0, 0.25])[0]).toBeCloseTo(3, 1);
  });

  test("takes the rigid motion of an exact solution", async () => {
    const scene = { ...loaded({}), data: undefined, order: 2, exact: { u: "1 + x*y - y; 2 + x^2" } };
    expect((await solve(scene)).errors.l2).toBeLessThan(1e-11);
  });

  test.each([
    [{ right: pull("2; 0") }, /net force of \(2, 0\)/],
    [{ left: pull("0; -1"), right: pull("0; 1") }, /net moment of 1 about \(0.5, 0.5\)/],
    [{}, /free to move in any way: give/],
  ])("is refused under %o", (conditions, reason) => expect(solve(loaded(conditions))).rejects.toThrow(reason));
});

describe("Navier–Stokes with no drag and an outlet", () => {
  const method = "navier-stokes-brinkman";

  test("keeps its rates, with the pressure's level set by the outlet", async () => {
    const scene = {
      method,
      order: 1,
      parameters: { drag: "0", mu: 0.3 },
      exact: { u: "1 + sin(x)*cos(y); -cos(x)*sin(y)", p: "2 + x*exp(y)" },
      conditions: { right: { kind: "outflow" } },
    };
    const rate = await ratesOf(scene, "quad", [6, 12]);
    for (const id of ["pseudostress-l2", "velocity-h1", "pressure-l2"]) expect(rate(id)).toBeGreaterThan(1.8);
  });

  test("lets Poiseuille's flow leave undisturbed", async () => {
    const result = await solve({
      method,
      order: 2,
      parameters: { drag: "0", mu: 0.1 },
      data: { f: "0; 0" },
      conditions: { left: { kind: "velocity", value: "4*y*(1-y); 0" }, right: { kind: "outflow" } },
      mesh: { family: "quad", n: 6, domain: "square" },
    });
    expect(at(result, result.fields.u, [1, 0.4])[0]).toBeCloseTo(0.96, 2);
    expect(at(result, result.fields.p, [0.1, 0.4])[0]).toBeCloseTo(0.72, 2);
  });
});
