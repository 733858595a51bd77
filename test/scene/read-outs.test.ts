import { describe, expect, test } from "vitest";
import { methods } from "../../src/methods/registry";
import { nameInFormulas } from "../../src/problem/names";
import { figuresOf } from "../../src/problem/reported";
import { solve } from "../../src/scene/solve";
import { study } from "../../src/studies/study";
import { sweep, sweepTable } from "../../src/studies/sweep";
import { studyTable } from "../../src/studies/tables";

const figures = async (scene) => {
  const result = await solve(scene);
  expect(result.readOuts.flatMap(({ fault }) => fault ?? [])).toEqual([]);
  return figuresOf(result.reports);
};
const expectNear = (found, wanted, digits = 9) => {
  for (const [name, value] of Object.entries(wanted)) expect(found[name], name).toBeCloseTo(value, digits);
};

const QUADRATIC = "x^2 + 3*x*y";
const TYPED = `find u in H1(2) with u = exact(u) on boundary
data f = 0
for all v:
  (grad u, grad v) = (f, v)
exact u = ${QUADRATIC}`;
const mesh = { family: "nonconvex", n: 4 };
const BOTH = [
  ["a built-in method", { method: "poisson", example: "none", order: 2, exact: { u: QUADRATIC }, mesh }],
  ["a typed problem", { source: TYPED, mesh }],
];

describe.each(BOTH)("the read-outs of %s", (_, scene) => {
  test("are those of the cells' polynomials", async () => {
    const reports = {
      probe: "u at [0.3, 0.7]",
      call: "u(0.3, 0.7)",
      slope: "grad u at (0.5, 1/4)",
      total: "int(u)",
      mean: "int(u)_top / int(1)_top",
      peak: "max(u)",
      low: "min(u)_right",
      flux: "int(grad u . n)_right",
      twice: "2 total",
      gap: "int((u - exact(u))^2)",
      balance: "reaction(u)_boundary + int(f)",
    };
    expectNear(await figures({ ...scene, reports }), {
      ...{ probe: 0.72, call: 0.72, "slope[1]": 1.75, "slope[2]": 1.5, total: 13 / 12, mean: 11 / 6 },
      ...{ peak: 4, low: 1, flux: 3.5, twice: 13 / 6, gap: 0, balance: 0 },
    });
  });

  test("plot along a line and a side, beside the exact solution", async () => {
    const reports = { cut: "u from [-1, 0.5] to [1, 0.5]", top: "u on top", probe: "u at [0.25, 0.5]" };
    const [cut, top, probe] = (await solve({ ...scene, reports })).readOuts;
    expect(cut.plot.series.map(({ label }) => label)).toEqual(["u", "exact u"]);
    for (const { x, y } of cut.plot.series) {
      expect([x[0], x.at(-1)]).toEqual([0, 1]);
      for (const [i, at] of x.entries()) expect(y[i]).toBeCloseTo(at ** 2 + 1.5 * at, 9);
    }
    const [{ x, y }] = top.plot.series;
    expect(x.at(-1)).toBeCloseTo(1, 12);
    for (const [i, s] of x.entries()) expect(y[i]).toBeCloseTo((1 - s) ** 2 + 3 * (1 - s), 9);
    expect(probe.points).toEqual([[0.25, 0.5]]);
  });

  test.each([
    ["u at [2, 2]", /the point \(2, 2\) lies outside the mesh/],
    ["u", /varies over the domain: add "at/],
    ["int(w)", /"w" is not known/],
    ["int(u)_tpo", /no part "tpo": write top/],
    ["u at [1]", /2 coordinates/],
    ["u from [2, 2] to [3, 3]", /misses the mesh/],
    ["int(u", /closed|missing/],
    ["", /nothing is asked for/],
    ["1/int(0 u)", /not finite/],
  ])("keep the fault of %j to that read-out", async (bad, message) => {
    const result = await solve({ ...scene, reports: { bad, good: "int(u)" } });
    expect(result.readOuts[0].fault).toMatch(message);
    expect(result.notes).toContain(result.readOuts[0].fault);
    expect(Object.keys(result.reports)).toEqual(["good"]);
  });
});

test("a plate with a hole has three times the stress at the hole, and its rollers balance the load", async () => {
  for (const family of ["cvt", "quad"]) {
    const found = await figures({
      method: "elasticity",
      example: "none",
      order: 3,
      mesh: { family, n: 24, domain: { text: "domain rectangle(0, 0, 10, 10) - disc(0, 0, 1) as hole" } },
      conditions: { left: { kind: "roller" }, bottom: { kind: "roller" }, right: { kind: "traction", value: "1; 0" } },
      reports: {
        hole: "stress[1,1] at [0, 1]",
        left: "reaction(u)_left",
        bottom: "reaction(u)_bottom",
        far: "mises at [9, 9]",
      },
    });
    expectNear(found, { "left[1]": -10, "left[2]": 0, "bottom[1]": 0, "bottom[2]": 0 }, 8);
    expect(Math.abs(found.hole / 3.08 - 1)).toBeLessThan(0.05);
    expect(found.far).toBeGreaterThan(0.85);
    expect(found.far).toBeLessThan(1.02);
  }
});

test.each([
  ["polyharmonic-conforming", { f: "1" }, { all: -1 }],
  ["polyharmonic-nonconforming", { f: "1" }, { all: -1 }],
  ["plate-cdg", { f: "1" }, { all: -1 }],
  ["frictional-contact", { f: "1; 2" }, { "all[1]": -1, "all[2]": -2 }],
  ["hemivariational", { f: "1; 2" }, { "all[1]": -1, "all[2]": -2 }],
  ["stokes-nonconforming", { f: "1; 2" }, { "all[1]": -1, "all[2]": -2 }],
])("the supports of %s carry its load", async (method, data, wanted) => {
  expectNear(
    await figures({ method, example: "none", data, mesh, reports: { all: "reaction(u)_boundary" } }),
    wanted,
    8,
  );
});

test("regions, materials and eigenvalues can be named", async () => {
  const domain = { text: "domain rectangle(0, 0, 1, 1)\nregion core = rectangle(0.25, 0.25, 0.5, 0.75)" };
  const reports = { area: "int(1)_core", stiffness: "int(E)" };
  const scene = { method: "elasticity", parameters: { E: "1 + 8*core" }, mesh: { ...mesh, domain }, reports };
  expectNear(await figures(scene), { area: 0.125, stiffness: 2 });
  const modes = {
    method: "laplace-eigen",
    example: "none",
    order: 3,
    parameters: { mode: 3 },
    mesh: { family: "quad", n: 8 },
  };
  expectNear(
    await figures({ ...modes, reports: { all: "lambda/pi^2" } }),
    { "all[1]": 2, "all[2]": 5, "all[3]": 5 },
    3,
  );
});

test("a figure is plotted against time", async () => {
  const source = `find u in H1(1) with u = 0 at start\ntime t in 0..2, 8 steps\nfor all v:\n  (du/dt, v) + (grad u, grad v) = (3, v)`;
  const typed = (await solve({ source, mesh, reports: { heat: "int(u)" } })).readOuts[0].plot.series[0];
  expect(typed.x).toHaveLength(9);
  for (const [i, t] of typed.x.entries()) expect(typed.y[i]).toBeCloseTo(3 * t, 9);
  const flow = { method: "stokes-unsteady", example: "none", exact: { u: "t*y; 0", p: "0" }, mesh };
  const { x, y } = (await solve({ ...flow, reports: { speed: "u[1] at [0.5, 0.5]" } })).readOuts[0].plot.series[0];
  expect(x.length).toBeGreaterThan(3);
  for (const [i, t] of x.entries()) expect(y[i]).toBeCloseTo(t / 2, 8);
});

test("read-outs work on polyhedra", async () => {
  const scene = { method: "poisson", example: "none", exact: { u: "x + 2*y + 3*z" }, mesh: { family: "cvt3d", n: 3 } };
  const reports = { probe: "u at [0.5, 0.25, 0.1]", top: "int(u)_top", all: "reaction(u)_boundary" };
  expectNear(await figures({ ...scene, order: 1, reports }), { probe: 1.3, top: 4, all: 0 });
});

test("a read-out is the quantity of a sweep and of a study", async () => {
  const scene = {
    method: "poisson",
    example: "none",
    data: { f: "1" },
    mesh: { family: "quad", n: 4 },
    reports: { mean: "int(u)" },
  };
  const table = sweepTable("order", await sweep(scene, "order", [1, 4]));
  expect(Number(table.rows[1][table.headings.indexOf("mean")])).toBeCloseTo(0.0351442537, 5);
  const { headings, rows } = studyTable((await study({ ...scene, order: 1 }, [8, 16, 32], { reference: 32 })).rows);
  expect(Number(rows[2][headings.indexOf("mean rate")])).toBeCloseTo(2, 1);
});

test("every field of every built-in method can be read", async () => {
  for (const { id } of methods) {
    const scene = { method: id, mesh: { family: "quad", n: 4 } };
    const names = Object.keys((await solve(scene)).fields)
      .filter((field) => field !== "exact")
      .map(nameInFormulas);
    const found = await figures({
      ...scene,
      reports: Object.fromEntries(names.map((name) => [`of ${name}`, `max(norm(${name}))`])),
    });
    expect(
      Object.keys(found).filter((name) => name.startsWith("of ")),
      id,
    ).toHaveLength(names.length);
  }
}, 120_000);

test("a mixed method's inflow balances its source, and friction's supports its load less its reaction term", async () => {
  const scene = { example: "none", data: { f: "1 + x" }, mesh };
  expectNear(await figures({ ...scene, method: "darcy-mixed", reports: { all: "reaction(p)_boundary" } }), {
    all: -1.5,
  });
  const reports = { all: "reaction(u)_boundary + int(f - u)" };
  expectNear(await figures({ ...scene, method: "friction", reports }), { all: 0 });
});

test("a point on a disc's exact rim has a value, though it lies beyond the chords", async () => {
  const domain = { text: "domain disc(0, 0, 1)" };
  const scene = { example: "none", exact: { u: "x + y" }, mesh: { family: "cvt", n: 6, domain } };
  const { reports, readOuts } = await solve({ ...scene, reports: { on: "u at [0.6, 0.8]", off: "u at [0.61, 0.8]" } });
  expect(reports.on).toBeCloseTo(1.4, 10);
  expect(readOuts[1].fault).toMatch(/outside/);
});

test("a slider of the domain can be swept, and a read-out follows it", async () => {
  const domain = { text: "param L = 1 in 1..3\ndomain rectangle(0, 0, L, 1)" };
  const scene = { example: "none", exact: { u: "x" }, mesh: { ...mesh, domain }, reports: { end: "u at [L, 0.5]" } };
  const [short, long] = await sweep(scene, "L", [1.5, 2.5]);
  expectNear({ short: short.reports.end, long: long.reports.end }, { short: 1.5, long: 2.5 });
});
