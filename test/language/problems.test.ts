// What the language promises of conditions, time, modes, places, reports and the stabilisation, against known values.
import { describe, expect, test } from "vitest";
import { explain, withAddedTerms } from "../../src/language/explain";
import { templates } from "../../src/language/templates";
import { Microscope } from "../../src/microscope/inspect";
import { parseScene } from "../../src/scene/schema";
import { solve } from "../../src/scene/solve";
import { study } from "../../src/studies/study";
import { sweep } from "../../src/studies/sweep";

const VORONOI = { family: "voronoi", n: 5 };
const run = (source, more = {}) => solve({ source, mesh: VORONOI, ...more });
const reportsOf = async (source, more) => (await run(source, more)).reports;
const near = (value, digits = 9) =>
  Array.isArray(value) ? value.map((each) => near(each, digits)) : expect.closeTo(value, digits);
const ELASTIC = "let sigma(w) = 2 eps w + 3 (div w) I\n";

describe("conditions", () => {
  test("of two on one component the later holds, and those on different ones all do", async () => {
    const corner = (conditions) =>
      reportsOf(`find u in Lagrange(1)^d with ${conditions}\nfor all v: (grad u, grad v) = 0\nreport corner = u(0, 0)`);
    expect(await corner("u = [1, 2] on left, u = [3, 4] on bottom")).toEqual({ corner: near([3, 4]) });
    expect(await corner("u = [1, 2] on left, u[2] = 4 on bottom")).toEqual({ corner: near([1, 4]) });
    expect(await corner("u.n = 1 on left + bottom")).toEqual({ corner: near([-1, -1]) });
  });

  test("a slanted roller holds the normal alone, and its reaction is normal", async () => {
    const source = `domain polygon([0, 0], [2, 0], [0, 1])\n${ELASTIC}find u in H1(2)^d with u.n = 0 on side2, u[2] = 0 on side1
for all v: (sigma(u), eps v) = ([1, 0], v)\nreport slip = int(abs(u.n))_side2, slope = reaction(u)_side2, floor = reaction(u)_side1`;
    const { slip, slope, floor } = await reportsOf(source);
    expect(slip).toBeLessThan(1e-12);
    // At the corner that both hold, each takes its own direction's share of the force.
    expect(slope[1] / slope[0]).toBeCloseTo(2, 9);
    expect(floor[0]).toBeCloseTo(0, 12);
  });

  test("a simply supported disc is not clamped by its chords", async () => {
    const source =
      "domain disc(0, 0, 1)\nfind u in H2(3) with u = 0 on boundary\nfor all v: 0.7 (hess u, hess v) + 0.3 (lap u, lap v) = (1, v)\nreport w = u(0, 0)";
    expect((await reportsOf(source, { mesh: { family: "cvt", n: 24 } })).w / (5.3 / 1.3 / 64)).toBeCloseTo(1, 1);
  });

  test("a point holds a vertex, and a mean holds each piece", async () => {
    const form = "for all v: (grad u, grad v) = (n[1], v)_boundary\nreport a = u(0.25, 0.5), b = u(0.75, 0.5)";
    expect(await reportsOf(`find u in H1(1) with u(0, 0) = 2\n${form}`)).toEqual({ a: near(2.25), b: near(2.75) });
    const pieces = "domain rectangle(0, 0, 0.4, 1) + rectangle(0.6, 0, 1, 1)";
    expect(await reportsOf(`${pieces}\nfind u in H1(1) with mean u = 1\n${form}`)).toEqual({
      a: near(1.05),
      b: near(0.95),
    });
  });

  test('"if free" gives way where a condition holds, and a needless mean is told', async () => {
    const text = (mean) =>
      `find u in H1(1) with u = 3 on left, ${mean}\nfor all v: (grad u, grad v) = 0\nreport total = int(u)`;
    expect(await run(text("mean u = 0 if free"))).toMatchObject({ reports: { total: near(3) }, warnings: [] });
    expect((await run(text("mean u = 0"))).warnings).toEqual([expect.stringContaining("if free")]);
  });

  test("a body under balanced tractions is solved up to a rigid motion", async () => {
    const source = `${ELASTIC}find u in H1(2)^d with mean u = 0, mean curl u = 0\nfor all v: (sigma(u), eps v) = ([n[1], 0], v)_boundary\nshow stress = sigma(u)\nreport s = stress(0.3, 0.6)`;
    expect(await reportsOf(source)).toEqual({
      s: near([
        [1, 0],
        [0, 0],
      ]),
    });
  });

  test("bounds hold from both sides, on a side and along a normal", async () => {
    const box = await reportsOf(
      "find u in Lagrange(1) with u = 0 on boundary, u >= -0.01, u <= 0.02\nminimise (grad u, grad u)/2 - (50 (x - 0.5), u)\nreport low = min(u), high = max(u)",
    );
    expect(box).toEqual({ low: near(-0.01), high: near(0.02) });
    const rests = await reportsOf(
      `${ELASTIC}find u in H1(1)^d with u[1] = 0 on left, u.n <= 0.1 on bottom\nfor all v: (sigma(u), eps v) = ([0, -1], v)\nreport gap = int(u[2])_bottom, force = reaction(u)_bottom[2]`,
    );
    expect(rests).toEqual({ gap: near(-0.1), force: near(1) });
  });

  test("kinds are given to parts, each with its own value", async () => {
    const source =
      "kinds dirichlet, neumann\ndata g = 0, flux = 0\nfind u in H1(1) with u = g on dirichlet\nfor all v: (grad u, grad v) = (flux, v)_neumann\nreport far = u(1, 0.5)";
    const conditions = {
      "*": { kind: "neumann" },
      left: { kind: "dirichlet", value: "5" },
      right: { kind: "neumann", value: "2" },
    };
    expect(await reportsOf(source, { conditions })).toEqual({ far: near(7) });
  });
});

describe("time", () => {
  const errorOf = async (scheme, steps, form) =>
    (await run(`time t in 0.5..1.5, ${steps} steps, ${scheme}\n${form}`, { mesh: { family: "quad", n: 2 } })).errors;
  const rateOf = async (scheme, form, id = "l2") =>
    Math.log2((await errorOf(scheme, 16, form))[id] / (await errorOf(scheme, 32, form))[id]);
  const heat =
    "find u in H1(2) with u = 0 on left\nfor all v: (du/dt, v) + (1 + t) (grad u, grad v) + (u^3, v) = 0\nexact u = x (1 + y) sin(2 t)";
  const wave =
    "find u in H1(2) with u = 0 on left\nfor all v: (d2u/dt2, v) + (grad u, grad v) = 0\nexact u = x (1 + y) sin(2 t)";

  test.each([
    ["euler", 1],
    ["bdf2", 2],
    ["crank-nicolson", 2],
    ["radau(0)", 1],
    ["radau(1)", 3],
  ])("%s has order %i", async (scheme, order) => {
    for (const form of [heat, wave]) expect(await rateOf(scheme, form)).toBeCloseTo(order, 0);
  });

  test("a pressure keeps the order of Crank and Nicolson's scheme", async () => {
    const stokes =
      "find u in H1(2)^d, p in P(1) with u = 0 on left + top + bottom\nfor all v, q:\n (du/dt, v) + (grad u, grad v) - (p, div v) = 0\n (div u, q) = 0\nexact u = [y^2, x] sin(t), p = x cos(3 t)";
    expect(await rateOf("crank-nicolson", stokes, "p-l2")).toBeCloseTo(2, 0);
  });

  test("an unknown in R follows its own equation, and a report is plotted", async () => {
    const { reports, plots } = await run(
      "time t in 0..1, 20 steps, radau(2)\nfind c in R with c = 1 at start\nfor all m: dc/dt m = -c m",
    );
    expect(reports.c).toBeCloseTo(Math.exp(-1), 9);
    expect(plots[0].series[0].y).toHaveLength(21);
  });
});

describe("eigenproblems", () => {
  const fine = { mesh: { family: "cvt", n: 10 } };
  test("a free rim has the eigenvalue 0, and a deep well negative ones", async () => {
    const text = (well) =>
      `find u in H1(3), lowest 3 lambda\nfor all v: (grad u, grad v) + ${well} (u, v) = lambda (u, v)\nreport all = lambda`;
    expect(await reportsOf(text(0), fine)).toEqual({ all: near([0, Math.PI ** 2, Math.PI ** 2], 3) });
    expect(await reportsOf(text("(-500)"), fine)).toEqual({
      all: near([-500, Math.PI ** 2 - 500, Math.PI ** 2 - 500], 3),
    });
  });

  test.each([
    [
      "Stokes",
      "find u in Stokes(3), p in P(2), lowest 1 lambda with u = 0 on boundary, mean p = 0\nfor all v, q:\n (grad u, grad v) - (p, div v) = lambda (u, v)\n (div u, q) = 0",
      52.3447,
    ],
    [
      "buckling",
      "find u in H2(4), lowest 1 lambda with u = 0 on boundary\nfor all v: (hess u, hess v) = lambda (grad u, grad v)",
      2 * Math.PI ** 2,
    ],
    [
      "Steklov",
      "find u in H1(3), lowest 1 lambda with u = 0 on bottom\nfor all v: (grad u, grad v) = lambda (u, v)_top",
      1,
    ],
  ])("%s", async (_, source, first) => {
    expect((await reportsOf(`${source}\nreport first = lambda[1]`, fine)).first / first).toBeCloseTo(1, 2);
  });
});

describe("regions", () => {
  const halves = "region solid = rectangle(0, 0, 0.5, 1)\nregion fluid where x > 0.5\n";
  test("unknowns on two regions meet on their interface", async () => {
    const source = `${halves}find T in H1(1) on solid, U in H1(1) on fluid with T = 1 on left, U = 0 on right
for all v, w:\n (grad T, grad v) + (grad U, grad w) + (T - U, v - w)_(solid|fluid) = 0\nreport flux = int(grad T.n)_(solid|fluid), hot = T(0.5, 0.5), size = int(1)_fluid`;
    expect(await reportsOf(source)).toEqual({ flux: near(-0.5), hot: near(0.75), size: near(0.5) });
  });

  test("an exact solution whose flux jumps gets its load on the interface", async () => {
    const { errors } = await run(
      `${halves}find u in H1(2) with u = 0 on left\nfor all v: (if(solid, 10, 1) grad u, grad v) = 0\nexact u = x^2 + y`,
    );
    expect(errors.h1).toBeLessThan(1e-9);
  });
});

describe("the stabilisation", () => {
  const cook =
    "domain polygon([0, 0], [48, 44], [48, 60], [0, 44])\nlet mu = 70/3, sigma(w) = 2 mu eps w + 5000 mu (div w) I\nfind u in H1(1)^d with u = 0 on side4\nfor all v: (sigma(u), eps v) = ([0, 6.25], v)_side2\nreport tip = u(48, 60)[2]";

  test("takes the shear modulus, so an incompressible body does not lock", async () => {
    expect(explain(cook, { dimension: 2 }).added.map(({ text }) => text)).toEqual([
      expect.stringMatching(/^\+ 23\.33+ S\(grad u, grad v\)$/),
    ]);
    const [low, high] = await Promise.all(
      [cook, cook.replace("H1(1)", "H1(3)")].map((source) => reportsOf(source, { mesh: { family: "cvt", n: 24 } })),
    );
    expect(low.tip / high.tip).toBeCloseTo(1, 1);
  });

  test("is the built-in method's, for each recipe", async () => {
    for (const stabilisation of ["dofi", "diagonal", "trace", "tangential"]) {
      const exact = { u: "exp(x)*sin(2*y)" };
      const builtIn = await solve({ example: "none", order: 3, parameters: { stabilisation }, exact, mesh: VORONOI });
      const typed = await run(
        `find u in H1(3) with u = 0 on boundary\nfor all v: (grad u, grad v) + S(grad u, grad v, ${stabilisation}) = 0`,
        { exact },
      );
      expect(typed.errors.l2 / builtIn.errors.l2).toBeCloseTo(1, 6);
    }
  });

  test("can be switched off", async () => {
    const source = "find u in H1(2) with u = 0 on boundary\nfor all v: (grad u, grad v) + 0 S(grad u, grad v) = (1, v)";
    expect(explain(source, { dimension: 2 }).added).toEqual([]);
    await expect(run(source, { mesh: { family: "kangaroo", n: 3 } })).rejects.toThrow("stabilisation");
  });

  test.each(templates.map(({ id, source }) => [id, source]))(
    "%s solves without a warning, and alike with what was added written in",
    async (id, whole) => {
      const source = whole.replace(
        /in 0\.\.([\d.]+), (\d+) steps/,
        (_, end, steps) => `in 0..${(2 * end) / steps}, 2 steps`,
      );
      const dimension = id === "solid" ? 3 : 2;
      const mesh = dimension === 3 ? { family: "cvt3d", n: 2 } : { family: "cvt", n: 8 };
      const written = withAddedTerms(source, explain(source, { dimension }).added);
      expect(explain(written, { dimension }).added).toEqual([]);
      const [own, same] = [await run(source, { mesh }), await run(written, { mesh })];
      expect(own.warnings).toEqual([]);
      const [field] = Object.keys(own.fields).filter((name) => own.fields[name].kind === "polynomial");
      const gaps = own.fields[field].coefficients.map((value, i) =>
        Math.abs(value - same.fields[field].coefficients[i]),
      );
      expect(Math.max(...gaps)).toBeLessThan(1e-8);
    },
  );
});

describe("as a method", () => {
  const source =
    "order k = 1 in 1..3\nparam a = 2\nchoice form = plain | scaled\ndata f = a\nfind u in H1(k) with u = 0 on left + right\nfor all v: if(form == scaled, 4, 1) (grad u, grad v) = (f, v)\nreport top = u(0.5, 0.5)";

  test("takes an order, params, choices, data and an exact solution", async () => {
    const top = async (more) => (await reportsOf(source, { order: 2, ...more })).top;
    expect([
      await top(),
      await top({ parameters: { a: 80, form: "scaled" } }),
      await top({ data: { f: "4 a" } }),
    ]).toEqual(near([0.25, 2.5, 1]));
    const { errors, notes } = await run(source, { order: 3, exact: { u: "x^3 + y" } });
    expect([errors.h1, notes]).toEqual([near(0), [expect.stringContaining("gives f")]]);
  });

  test("is studied against a fine mesh, swept and looked into", async () => {
    const curved = source.replace("f = a", "f = a sin(5 x) y");
    expect(
      (await study({ source: curved, order: 1, mesh: { family: "quad", n: 4 } }, [4, 8, 16])).rates.h1,
    ).toBeCloseTo(1, 0);
    expect((await sweep({ source, mesh: VORONOI }, "order", [1, 2])).map(({ dofs }) => dofs > 0)).toEqual([true, true]);
    const view = await new Microscope().inspect(parseScene({ source, mesh: VORONOI }), 3, { panel: "modes" });
    const size = (id) => Math.hypot(...view.matrices.find((matrix) => matrix.id === id).data);
    expect(size("consistency") * size("stabilisation")).toBeGreaterThan(0);
  });

  test("tells of names without effect, and of unstable choices", async () => {
    expect((await run(`param idle = 1\n${source}`)).notes).toEqual(["In line 1, idle is declared but has no effect."]);
    const pair =
      "find u in H1(1)^d, p in P(0) with u = 0 on left\nfor all v, q: (grad u, grad v) - (p, div v) + (div u, q) = ([1, y], v)";
    expect((await run(pair)).warnings).toEqual([expect.stringContaining("not a stable pair")]);
    const korn = "find u in H1nc(1)^d with u = 0 on boundary\nfor all v: (eps u, eps v) = ([1, y], v)";
    expect((await run(korn)).warnings).toEqual([expect.stringContaining("Korn")]);
  });

  test("a lagged coefficient gives what Newton's method gives", async () => {
    const text = (a) =>
      `find u in H1(2) with u = x on boundary\nfor all v: ((1 + ${a}^2) grad u, grad v) = (3, v)\nreport total = int(u)`;
    const [picard, newton] = [await run(text("lag(u)")), await run(text("u"))];
    expect(picard.reports.total).toBeCloseTo(newton.reports.total, 8);
    expect(picard.iterations).toBeGreaterThan(newton.iterations);
  });

  test("a power law takes its first step from rest", async () => {
    const { reports } = await run(
      "find u in H1(1) with u = 0 on left, u = 2 on right\nminimise int(norm(grad u)^2/2 + norm(grad u)^3/3)\nreport slope = int(dx(u))",
    );
    expect(reports.slope).toBeCloseTo(2, 9);
  });
});
