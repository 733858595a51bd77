import { describe, expect, test } from "vitest";
import { besselJ, besselY } from "../../src/expression/bessel";
import { IMAGINARY_UNIT } from "../../src/expression/complex";
import { evaluate } from "../../src/expression/evaluate";
import { parseComponents } from "../../src/expression/parse";
import { arcOf } from "../../src/mesh/plane/arcs";
import { boundaryLoops } from "../../src/mesh/plane/boundary";
import { gather, signedArea } from "../../src/mesh/plane/geometry";
import { solve } from "../../src/scene/solve";
import { AWKWARD_MESHES, expectExact, expectPublished, expectRates } from "./checks";

const method = "helmholtz-exterior";
const annulus = { method, example: "annulus", mesh: { family: "quad", n: 2 } };
const POLYNOMIALS = ["", "1 + 2*x - i*y", "x^2 + i*x*y - 3*y + i", "x^3 - i*x*y^2 + y^2 + 2*i*x"];
const hard = { "*": { kind: "hard" } };

describe.each([1, 2, 3])("order %i", (order) => {
  const rates = { h1: order, l2: order + 1 };

  test("reproduces a complex polynomial around a soft and a hard obstacle", async () => {
    for (const [i, { family }] of AWKWARD_MESHES.entries()) {
      const scene = { method, example: "square-frame", order, exact: { u: POLYNOMIALS[order] } };
      await expectExact({ ...scene, mesh: { family, n: 3 }, conditions: i % 2 ? hard : {} }, ["h1", "l2", "flux-l2"]);
    }
  });

  test("reproduces a constant on curved cells", () =>
    expectExact({ ...annulus, order, exact: { u: "2 - i" }, mesh: { family: "cvt", n: 2 } }, ["h1", "l2"]));

  test("converges on curved quadrilaterals", () => expectRates({ ...annulus, order }, "quad", [2, 4], rates));
  test("converges on curved Voronoi cells", () =>
    expectRates({ ...annulus, order }, "cvt", [2, 4], rates, { below: 0.25 }));
});

test.each([2, 3])("chords hold the L² rate of order %i at 2", async (order) => {
  const { rates } = await expectRates({ ...annulus, example: "annulus-straight", order }, "quad", [3, 6], { l2: 2 });
  expect(rates.h1).toBeLessThan(order === 2 ? 1.95 : 1.8);
});

test.each([1, 2])("matches the paper at order %i", async (order) => {
  await expectPublished(method, `Table 2, Example 1 with κ = 1 at order ${order}`, [3], { withinFactor2: ["l2"] });
  await expectPublished(method, `Table 3, Example 1 with κ = 10 at order ${order}`, [6], {
    withinFactor2: ["l2", "h1"],
  });
  await expectPublished(method, `Table 6, Example 2 with κ = 10 at order ${order}`, [24], {
    withinFactor2: ["l2", "h1"],
  });
});

test("a point source has the same far field in every direction", async () => {
  const { plots } = await solve({ ...annulus, example: "offset-source", mesh: { family: "quad", n: 8 } });
  for (const size of plots[0].series[0].y) expect(size).toBeCloseTo(1 / Math.sqrt(8 * Math.PI), 3);
});

test("the flux converges at the corners of the outer boundary", () =>
  expectRates({ method, example: "offset-source", order: 2 }, "quad", [8, 16], { l2: 3, "flux-l2": 2 }));

test("the local absorbing condition leaves an error that no mesh removes", async () => {
  const scene = { ...annulus, parameters: { exterior: "absorbing" } };
  const { rows } = await expectRates(scene, "quad", [2, 4], { l2: 0 }, { below: 0.05, above: 0.05 });
  expect(rows[1].errors.l2).toBeGreaterThan(0.1);
});

describe("a plane wave on the unit disc, given as data", () => {
  const points = [
    [0, -2.5, 30],
    [2.01, 1, -20],
  ];
  const series = (ratio) => `-sum(m, 0, 14, if(m < 1, 1, 2)*i^m*${ratio}*hankel(m, 2*r)*cos(m*(theta - pi/6)))`;
  const slope = (kind) => `(${kind}(m - 1, 2) - ${kind}(m + 1, 2))`;

  test.each([
    ["soft", "besselj(m, 2)/hankel(m, 2)"],
    ["hard", `${slope("besselj")}/${slope("hankel")}`],
  ])("is scattered by a %s one as the series says, beyond the mesh too", async (kind, ratio) => {
    const { exterior } = await solve({
      method,
      order: 3,
      mesh: { family: "cvt", n: 3, domain: "annulus" },
      parameters: { kappa: 2, angle: 30 },
      conditions: { "*": { kind } },
    });
    const exact = evaluate(parseComponents(series(ratio), 2, "u", { i: IMAGINARY_UNIT }), points);
    const { u, total } = exterior.valuesAt(points);
    for (const [part, wave] of [Math.cos, Math.sin].entries()) {
      for (const [p, value] of exact[part].entries()) {
        expect(Math.abs(u[part][p] - value)).toBeLessThan(1e-3);
        expect(total[part][p] - u[part][p]).toBeCloseTo(wave(Math.sqrt(3) * points[0][p] + points[1][p]), 10);
      }
    }
  });
});

test("the soft unit disc has its scattering cross-section", async () => {
  const { errors } = await solve({ ...annulus, example: "plane-wave", order: 3, parameters: { kappa: 1 } });
  const terms = [0, 1, 2, 3, 4, 5, 6].map((m) => (m === 0 ? 4 : 8) / (1 + (besselY(m, 1) / besselJ(m, 1)) ** 2));
  expect(errors["cross-section"]).toBeCloseTo(
    terms.reduce((sum, term) => sum + term),
    2,
  );
});

test("a drawn outline becomes the obstacle, inside a curved outer boundary", async () => {
  const domain = { outlines: [[0, 0, 1, 0, 0.3, 0.8]] };
  const { mesh, exterior, plots } = await solve({
    method,
    parameters: { kappa: 2 },
    mesh: { family: "cvt", n: 3, domain },
  });
  const holes = boundaryLoops(mesh).filter(({ isHole }) => isHole);
  expect(holes.map(({ vertices }) => signedArea(gather(mesh.points, vertices)))).toEqual([expect.closeTo(-0.4, 10)]);
  expect(exterior.edges.every((edge) => arcOf(mesh, edge))).toBe(true);
  expect(plots.map(({ id }) => id)).toEqual(["far-field"]);
});

describe("warnings", () => {
  const warningsAt = async (kappa, scene = annulus) => (await solve({ ...scene, parameters: { kappa } })).warnings;
  const square = { method, example: "offset-source", mesh: { family: "quad", n: 8 } };
  const resonance = [expect.stringMatching(/spurious resonance/)];

  test("a wavelength that the mesh does not resolve", async () => {
    const { warnings, notes } = await solve({ ...annulus, order: 1, parameters: { kappa: 2 } });
    expect(warnings).toEqual([expect.stringMatching(/too coarse.*κh is 1\.68/)]);
    expect(notes).toEqual(warnings);
    expect(await warningsAt(2)).toEqual([]);
  });

  test("the Dirichlet eigenvalues of the whole region inside the outer boundary", async () => {
    for (const zero of [2.404826, 3.831706, 5.135622]) expect(await warningsAt(zero / 2)).toEqual(resonance);
    expect(await warningsAt((Math.PI / 4) * Math.sqrt(5) + 1e-5, square)).toEqual(resonance);
    expect(await warningsAt(1.21)).toEqual([]);
    // An eigenvalue of the annulus itself does no harm.
    expect(await warningsAt(3.12303)).toEqual([]);
  });
});

test("too large a dense block is refused before any integral is taken", async () => {
  const stages = new Set();
  const scene = { ...annulus, order: 3, mesh: { family: "quad", n: 56 } };
  await expect(solve(scene, { onProgress: (stage) => stages.add(stage) })).rejects.toThrow(
    "6,272 real unknowns, and the limit is 6,200",
  );
  expect([...stages]).toEqual(["Meshing"]);
});
