import { describe, expect, test } from "vitest";
import { div, grad, inner, normal } from "../../src/expression/calculus";
import { evaluate } from "../../src/expression/evaluate";
import { parseComponents } from "../../src/expression/parse";
import { maxAbs } from "../../src/linalg/dense/vector";
import { rectangle } from "../../src/mesh/domain/domain";
import { generateMesh } from "../../src/mesh/plane/generate/generate";
import { Layout } from "../../src/vem/assembly/layout";
import { interpolate } from "../../src/vem/constraints/interpolate";
import { Cells } from "../../src/vem/geometry/cells";
import { squaredDistance, squaredNorm } from "../../src/vem/measure/survey";
import { applyTo, project, repeat, sumOf } from "../../src/vem/polynomials/polynomials";
import { hDiv } from "../../src/vem/spaces/hdiv";
import { copies } from "../../src/vem/spaces/space";
import { normalTraceOn } from "../../src/vem/spaces/traces";

const SPACES = [0, 1, 2, 3, 4].flatMap((k) =>
  (k > 0 ? ["l2", "thesis", "reduced"] : ["l2"]).map((variant) => [k, variant]),
);

function interpolated(family, space, field) {
  const mesh = generateMesh({ family, n: 2 }, rectangle(0, 0, 1, 1));
  const cells = new Cells(mesh, 14);
  const layout = new Layout(mesh, { v: space });
  const x = interpolate(cells, layout, "v", field);
  return [...cells].map((cell) => ({ cell, v: space.on(cell), dofs: layout.gather("v", cell.index, x) }));
}

describe.each(SPACES)("order %i, variant %s", (k, variant) => {
  const powers = (degree) => `(0.3 + 0.5x - 0.7y)^${degree} + (1 + 0.4x + 0.3y)^${degree}`;
  const field =
    variant !== "thesis"
      ? parseComponents(`${powers(k)}; (2 - x + 0.6y)^${k}`, 2, "v")
      : grad(parseComponents(powers(k + 1), 1, "w"));

  test.each(["voronoi", "nonconvex", "quadtree", "kangaroo"])("reproduces polynomials on %s", (family) => {
    for (const { cell, v, dofs } of interpolated(family, hDiv(k, variant), field)) {
      expect(squaredDistance(applyTo(v.value, dofs), field)).toBeLessThan(1e-22);
      expect(squaredDistance(applyTo(v.divergence, dofs), div(field))).toBeLessThan(1e-20);
      expect(maxAbs(v.remainder.apply(dofs))).toBeLessThan(1e-10);
      expect(maxAbs(v.stabilisationRoot().apply(dofs))).toBeLessThan(1e-11);
      for (const side of cell.sides) {
        const { nodes, points } = side.rule(3);
        const [expected] = evaluate([inner(field, normal())], points, side.inputs);
        const trace = normalTraceOn(v, side, side.at(nodes)).applyTransposed(dofs);
        expect(maxAbs(trace.map((value, p) => value - expected[p]))).toBeLessThan(1e-11);
      }
    }
  });

  test("interpolation commutes with the divergence, row by row", () => {
    const tensor = parseComponents("x^5*y; y^6 - x; x^3*y^3; x*y^5", 4, "σ");
    for (const { cell, v, dofs } of interpolated("nonconvex", copies(hDiv(k, variant), 2), tensor)) {
      const expected = project(cell, cell.sample(div(tensor)), v.divergence.degree);
      expect(squaredNorm(sumOf(applyTo(repeat(v.divergence, 2), dofs), expected, -1))).toBeLessThan(1e-22);
    }
  });
});
