// Programs against FreeFEM 4.11's figures, and against published or closed-form ones.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { benchmarks } from "../../src/language/benchmarks";
import { solve } from "../../src/scene/solve";
import BENCHMARKS from "../fixtures/forms/benchmarks.json";
import FREEFEM from "../fixtures/forms/index.json";

const sourceOf = (file) => readFileSync(new URL(`../fixtures/forms/${file}`, import.meta.url), "utf8");

async function expectReports(scene, figures, tolerance) {
  const { reports, warnings } = await solve(scene);
  for (const [id, figure] of Object.entries(figures))
    expect
      .soft(Math.abs(reports[id] / figure - 1), `${id} is ${reports[id]}, against ${figure}`)
      .toBeLessThan(tolerance);
  return warnings;
}

describe.each(FREEFEM)("$file", ({ file, triangles, converged }) => {
  test("is FreeFEM's own discrete problem on triangles", async () => {
    // Where an integrand is no polynomial, the two programs' rules differ.
    const tolerance = file === "bratu.vem" ? 1e-4 : 1e-7;
    const scene = { source: sourceOf(file), order: 1, mesh: { family: "triangle", n: 16 } };
    expect(await expectReports(scene, triangles, tolerance)).toEqual([]);
  });

  test("meets the converged figures on Voronoi cells", () =>
    expectReports({ source: sourceOf(file), order: 2, mesh: { family: "cvt", n: 24 } }, converged, 0.01));
});

test.each(BENCHMARKS)("$file meets $source", ({ file, reports, tolerance }) =>
  expectReports({ source: benchmarks.find(({ id }) => file === `${id}.vem`).source }, reports, tolerance),
);
