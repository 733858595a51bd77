import { describe, expect, test } from "vitest";
import { parseFormula } from "../../src/expression/parse";
import { Matrix } from "../../src/linalg/dense/matrix";
import { dot, maxAbs } from "../../src/linalg/dense/vector";
import { Draft } from "../../src/mesh/plane/draft";
import { contains } from "../../src/mesh/plane/geometry";
import { integral, stabilisation } from "../../src/vem/assembly/forms";
import { Layout } from "../../src/vem/assembly/layout";
import { interpolate } from "../../src/vem/constraints/interpolate";
import { Cells } from "../../src/vem/geometry/cells";
import { gauss, lobatto } from "../../src/vem/geometry/gauss";
import { polygonRule } from "../../src/vem/geometry/quadrature";
import { squaredDistance } from "../../src/vem/measure/survey";
import { monomialIndex, monomialTable } from "../../src/vem/polynomials/monomials";
import { applyTo } from "../../src/vem/polynomials/polynomials";
import { h1 } from "../../src/vem/spaces/h1";

const cellsOf = (polygon, degree) =>
  new Cells(new Draft(polygon, [[...Array(polygon.length / 2).keys()]]).toMesh(), degree);
const distance = (a, b) => maxAbs(a.scaled(1).add(b, -1).data);
const HORSESHOE = [0, 0, 3, 0, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3];
const SHAPES = {
  horseshoe: HORSESHOE,
  "hanging node": [0, 0, 0.3, 0, 1, 0, 1, 1, 0, 1],
  "tilted sliver": [0, 0, 1, 1, 0.99, 1.01, -0.01, 0.01],
};

test.each([2, 5, 12])("line rules of %i points have their degree", (count) => {
  for (const [{ nodes, weights }, degree] of [
    [gauss(count), 2 * count - 1],
    [lobatto(count), 2 * count - 3],
  ]) {
    expect(
      dot(
        weights,
        nodes.map((s) => s ** degree),
      ),
    ).toBeCloseTo(1 / (degree + 1), 14);
  }
});

test("a polygon's rule is exact, and stays inside a cell whose centroid does not", () => {
  const {
    points: [x, y],
    weights,
  } = polygonRule(HORSESHOE, 7);
  const overBox = (a, b, c, d) => ((b ** 4 - a ** 4) * (d ** 5 - c ** 5)) / 20;
  expect(
    dot(
      weights,
      x.map((_, p) => x[p] ** 3 * y[p] ** 4),
    ),
  ).toBeCloseTo(overBox(0, 3, 0, 3) - overBox(1, 2, 1, 3), 10);
  expect(weights.every((weight, p) => weight > 0 && contains(HORSESHOE, x[p], y[p]))).toBe(true);
});

test.each([1, 2, 3])("monomials in %i dimensions are found by their exponents", (dimension) => {
  const { exponents } = monomialTable(4, dimension);
  expect(exponents.map(monomialIndex)).toEqual([...exponents.keys()]);
});

describe.each(Object.entries(SHAPES))("on a %s", (_, polygon) => {
  test.each([1, 2, 3, 4, 5, 6])("the H¹ element of order %i has its exact properties", (k) => {
    const cells = cellsOf(polygon, 2 * k + 2);
    const element = h1(k).on(cells.at(0));
    const D = element.dofsOfBasis;
    for (const {
      components: [P],
    } of [element.ritz, element.value])
      expect(distance(P.times(D), Matrix.identity(D.cols))).toBeLessThan(1e-9);

    const stiffness = integral(element.gradient, element.gradient).add(stabilisation(element.remainder));
    expect(distance(stiffness, stiffness.transposed())).toBeLessThan(1e-13 * maxAbs(stiffness.data));
    expect(maxAbs(stiffness.apply(D.transposed().row(0)))).toBeLessThan(1e-12 * maxAbs(stiffness.data));

    // The DOFs as the space describes them are those that its element works with.
    const u = [parseFormula(`(0.2x - 0.3y + 0.1)^${k}`)];
    const layout = new Layout(cells.mesh, { u: h1(k) });
    const dofs = layout.gather("u", 0, interpolate(cells, layout, "u", u));
    expect(Math.sqrt(squaredDistance(applyTo(element.value, dofs), u))).toBeLessThan(1e-10);
  });
});

test("on a triangle at order 1 the element is the linear finite element", () => {
  const element = h1(1).on(cellsOf([0, 0, 1, 0, 0, 1], 2).at(0));
  expect(maxAbs(element.remainder.data)).toBeLessThan(1e-15);
  expect(
    distance(
      integral(element.gradient, element.gradient),
      Matrix.fromRows([
        [1, -0.5, -0.5],
        [-0.5, 0.5, 0],
        [-0.5, 0, 0.5],
      ]),
    ),
  ).toBeLessThan(1e-15);
});
