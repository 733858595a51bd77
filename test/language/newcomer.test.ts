// What a newcomer types from a paper, with answers known in closed form.
import { describe, expect, test } from "vitest";
import { solve } from "../../src/scene/solve";
import { study } from "../../src/studies/study";

const run = (source, more = {}) => solve({ source, mesh: { family: "cvt", n: 4 }, ...more });
const reportsOf = async (source, more) => (await run(source, more)).reports;
const near = (value, digits = 9) =>
  Array.isArray(value) ? value.map((each) => near(each, digits)) : expect.closeTo(value, digits);
const SADDLE = "find u in H1(2) with u = x^2 - y^2 on boundary\n";

describe("notation", () => {
  test.each(["(0, v)", "(f, v) + (2 f, v)_top", "int([0, 0].grad v)"])("the load %s is zero", async (load) => {
    const source = `let f = 0\n${SADDLE}for all v: (grad u, grad v) = ${load}\nreport a = u(0.5, 0.25)`;
    expect(await reportsOf(source)).toEqual({ a: near(0.1875) });
  });

  test("a derivative is taken before the point", async () => {
    const spellings = [
      "grad u(0.5, 0.25)",
      "(grad u)(0.5, 0.25)",
      "flux(u)(0.5, 0.25)",
      "[dx(u(0.5, 0.25)), dy(u)(0.5, 0.25)]",
    ];
    const reports = spellings.map((spelling, i) => `a${i} = ${spelling}`).join(", ");
    const found = await reportsOf(`let flux(w) = grad w\n${SADDLE}for all v: (grad u, grad v) = 0\nreport ${reports}`);
    expect(Object.values(found)).toEqual(spellings.map(() => near([1, -0.5])));
  });

  test("(b.grad) u is the derivative along b", async () => {
    const source = `${SADDLE}for all v: (grad u, grad v) = 0\nreport a = int(([1, 3]·∇)[u, y]), b = int((-[1, 0].grad) u)`;
    expect(await reportsOf(source)).toEqual({ a: near([-2, 3]), b: near(-1) });
  });
});

describe("time", () => {
  const heat = (scheme) => `time t in 0..1, 4 steps, ${scheme}
find u in H1(2) with u = t^2 x on left + right
for all v: (du/dt, v) + (grad u, grad v) = (2 t x, v)
report speed = int(du/dt)`;

  test("crank-nicolson reports rates and reactions at the end of the step", async () => {
    const wall = `time t in 0..1, 4 steps, crank-nicolson\nfind u in H1(2) with u = t x on left + right
for all v: (du/dt, v) + (grad u, grad v) = (x, v)\nreport flux = reaction(u)_right`;
    expect(await reportsOf(wall)).toEqual({ flux: near(1) });
    const fall =
      "time t in 0..1, 4 steps, crank-nicolson\nfind u in H1(1)\nfor all v: (du/dt - 2 t, v) + (grad u, grad v) = 0";
    expect(await reportsOf(`${fall}\nreport speed = int(du/dt)`)).toEqual({ speed: near(2) });
  });

  test("a rate is not plotted before the first step gives it", async () => {
    const { plots } = await run(heat("radau(2)"));
    expect(plots[0].series[0]).toMatchObject({ x: near([0.25, 0.5, 0.75, 1]), y: near([0.25, 0.5, 0.75, 1]) });
  });
});

describe("power laws start from rest", () => {
  // Between two walls, u(1/2) = (1/2)^q / q with q = p/(p − 1).
  test.each([1.5, 3, 4])("p = %d", async (p) => {
    const source = `find u in H1(2) with u = 0 on left + right
for all v: (norm(grad u)^(${p} - 2) grad u, grad v) + S(grad u, grad v) = (1, v)\nreport top = int(u)`;
    const q = p / (p - 1);
    const { top } = await reportsOf(source, { mesh: { family: "quad", n: 8 } });
    expect(top / (0.5 ** q / (q + 1))).toBeCloseTo(1, 2);
  });

  test("a slight regularisation makes the first step overshoot by a million", async () => {
    const source = `find u in Lagrange(2) with u = 0 on left + right
for all v: ((1e-7 + norm(grad u)^2) grad u, grad v) = (1, v)\nreport top = int(u)`;
    const { top } = await reportsOf(source, { mesh: { family: "triangle", n: 8 } });
    expect(top / (0.5 ** (4 / 3) / (7 / 3))).toBeCloseTo(1, 2);
  });

  test("a diffusivity that vanishes with u", async () => {
    const source = `find u in H1(2) with u = 1 + x on left + right
for all v: (u grad u, grad v) + S(grad u, grad v) = 0\nreport middle = u(0.5, 0.5)`;
    expect(await reportsOf(source)).toEqual({ middle: near(Math.sqrt(2.5), 3) });
  });

  test("a step with no solution says where Newton's method is stuck", async () => {
    const source =
      "time t in 0..1, 3 steps\nfind u in H1(1) with u = 0 on boundary\nfor all v: (du/dt, v) + (grad u, grad v) = (1000 exp(u), v)";
    await expect(run(source)).rejects.toThrow(/at t = 0.3333 Newton's method can lower the residual no further/);
  });
});

describe("doubts", () => {
  const plate = (slope) => `find u in H2(3) with u = 0 on boundary, du/dn = 0 on boundary
for all v: (hess u, hess v) + 30 (${slope("u")}, ${slope("v")}) = 0\nexact u = sin(2x + y)`;

  test("a plate in tension keeps its order with the gradient's own projection, and is told so", async () => {
    const mesh = { family: "quad", n: 4 };
    const { rates, rows } = await study({ source: plate((w) => `proj(grad ${w}, 2)`), mesh }, [3, 6]);
    expect(rates).toMatchObject({ h2: near(2, 1), h1: near(3, 1) });
    expect(rows[1].warnings).toEqual([]);
    expect((await run(plate((w) => `grad ${w}`))).warnings).toEqual([expect.stringContaining("proj(grad u, 2)")]);
  });

  test.each([
    ["minimise int(u - norm(grad u)^2)", "no minimum"],
    ["time t in 0..1, 2 steps\nfor all v: (du/dt, v) = (grad u, grad v)", "ill-posed"],
    ["time t in 0..1, 2 steps\nfor all v: (d2u/dt2, v) = (grad u, grad v)", "ill-posed"],
  ])("a wrong sign in %j", async (form, doubt) => {
    expect((await run(SADDLE + form)).warnings).toEqual([expect.stringContaining(doubt)]);
  });

  test("an obstacle above the rim's values is told, and one that touches them is not", async () => {
    const text = (floor) =>
      `find u in H1(2) with u = 0 on boundary, u >= ${floor}\nfor all v: (grad u, grad v) = (-1, v)`;
    expect((await run(text(0.1))).warnings).toEqual([expect.stringContaining("break this bound")]);
    expect((await run(text(0))).warnings).toEqual([]);
  });

  test("a param that only a formula field reads is not called idle", async () => {
    const source = `param a = 3\ndata f = 1\n${SADDLE}for all v: (grad u, grad v) = (f, v)`;
    expect((await run(source)).notes).toEqual([expect.stringContaining("a is declared but has no effect")]);
    expect((await run(source, { data: { f: "a x" } })).notes).toEqual([]);
  });

  test("a mean that removes an eigenproblem's constant is needed", async () => {
    const source =
      "find u in H1(2), lowest 1 lambda with mean u = 0 if free\nfor all v: (grad u, grad v) = lambda (u, v)";
    expect(await reportsOf(`${source}\nreport least = lambda[1]`)).toEqual({ least: near(Math.PI ** 2, 1) });
    expect((await run(source.replace(" if free", ""))).warnings).toEqual([]);
  });
});
