import { describe, expect, test } from "vitest";
import { Matrix } from "../../src/linalg/dense/matrix";
import { dot, maxAbs } from "../../src/linalg/dense/vector";
import { fromExplicit } from "../../src/mesh/plane/explicit";
import { turn } from "../../src/mesh/plane/geometry";
import { Cells } from "../../src/vem/geometry/cells";
import { gradientOf, project, valuesOf } from "../../src/vem/polynomials/polynomials";
import { conforming } from "../../src/vem/spaces/conforming";
import { h1 } from "../../src/vem/spaces/h1";
import { hDiv } from "../../src/vem/spaces/hdiv";
import { nonconforming } from "../../src/vem/spaces/nonconforming";
import { vertexOf } from "../../src/vem/spaces/space";
import { localProblemOf } from "../../src/vem/spaces/virtual/local-problems";

const TRIANGLE = [0, 0, 1, 0, 0, 1];
const SQUARE = [0, 0, 1, 0, 1, 1, 0, 1];
const PENTAGON = [0, 0, 1, 0.1, 1.2, 0.8, 0.5, 1.2, -0.2, 0.7];
const ARROW = [0, 0, 0.5, 0.3, 1, 0, 1.1, 0.9, 0.5, 1, 0, 0.9];

/** The cell's own rule, which the interior DOFs use, is fine enough for functions that are no polynomials. */
function onCell(space, vertices, nodes = 900) {
  const corners = Array.from({ length: vertices.length / 2 }, (_, i) => i);
  const cells = new Cells(fromExplicit({ vertices, cellSizes: [corners.length], cells: corners }), 36);
  const cell = cells.at(0);
  const element = space.on(cell);
  const problem = localProblemOf(space, element, nodes);
  const functionals = [
    ...corners.flatMap((vertex) => space.vertexDofs.map((dof) => dof.functional(vertexOf(cells, vertex)))),
    ...cell.sides.flatMap((side) => space.edgeDofs.map((dof) => dof.functional(side))),
    ...space.cellDofs.map((dof) => dof.functional(cell)),
  ];
  return { element, problem, functionals, unit: (i) => Matrix.identity(element.size).row(i) };
}

function triangleAt(triangles, x, y) {
  const depth = ({ polygon: p, measure }) =>
    Math.min(...[0, 2, 4].map((i) => turn(p[i], p[i + 1], p[(i + 2) % 6], p[(i + 3) % 6], x, y))) / measure;
  return triangles.find((triangle) => depth(triangle) > -1e-9);
}

/** Applies the space's own functionals to fields on the submesh. */
function dofReader({ fine }, functionals) {
  const triangles = [...fine.triangles];
  const known = new Map();
  const holders = functionals.map(({ points }) => {
    if (!known.has(points))
      known.set(
        points,
        Array.from(points[0], (x, p) => triangleAt(triangles, x, points[1][p])),
      );
    return known.get(points);
  });
  return (field) => {
    const pieces = triangles.map(field);
    const tables = new Map();
    return functionals.map(({ points, terms }, f) =>
      terms.reduce((sum, { component, derivative, weights }) => {
        if (!tables.has(holders[f])) tables.set(holders[f], {});
        const table = tables.get(holders[f]);
        table[component + derivative] ??= holders[f].map(({ index }, p) => {
          const at = [[points[0][p]], [points[1][p]]];
          return derivative
            ? valuesOf(gradientOf(pieces[index]), at)[2 * component + "xy".indexOf(derivative)][0]
            : valuesOf(pieces[index], at)[component][0];
        });
        return sum + dot(weights, table[component + derivative]);
      }, 0),
    );
  };
}

const isRotation = ({ terms }) => terms[0].derivative !== "";

const SPACES = [
  ...[1, 2, 3, 4, 5, 6].map((k) => [`H¹, order ${k}`, h1(k)]),
  ["H¹ by edge moments, order 3", conforming(1, 3, { vertexSizes: Array(6).fill(1) })],
  ...[1, 2, 3, 4].map((k) => [`nonconforming H¹, order ${k}`, nonconforming(1, k)]),
  ...[0, 1, 2, 3].map((k) => [`H(div), order ${k}`, hDiv(k)]),
  ...[1, 2].flatMap((k) => ["thesis", "reduced"].map((variant) => [`H(div) ${variant}, order ${k}`, hDiv(k, variant)])),
];

describe.each(SPACES)("%s", (_, space) => {
  test.each([
    ["pentagon", PENTAGON],
    ["cell that is not convex", ARROW],
  ])("the DOFs of a basis function are a unit vector on a %s", (_, vertices) => {
    const { element, problem, functionals, unit } = onCell(space, vertices);
    const read = dofReader(problem, functionals);
    for (const i of new Set([0, 1, element.size >> 1, element.size - 1])) {
      const field = problem.solve(unit(i));
      const size = Math.max(1, ...problem.fine.sample(field).map(maxAbs));
      // What is left is the error of the DOFs' own quadrature, on a function that is a polynomial only piecewise.
      for (const [j, value] of read(field).entries())
        if (!isRotation(functionals[j])) expect(Math.abs(value - Number(i === j))).toBeLessThan(1e-3 * size);
    }
  });

  test("the DOFs of a polynomial give that polynomial", () => {
    const { element, problem } = onCell(space, ARROW, 300);
    const { value, dofsOfBasis } = element;
    const coefficients = Array.from({ length: dofsOfBasis.cols }, (_, a) => Math.cos(3 * a));
    const count = value.components[0].rows;
    const components = value.components.map((_, c) => Matrix.from(count, 1, (a) => coefficients[c * count + a]));
    const expected = valuesOf({ ...value, components }, problem.fine.nodes);
    for (const [c, values] of problem.fine.sample(problem.solve(dofsOfBasis.apply(coefficients))).entries())
      expect(maxAbs(values.map((computed, node) => computed - expected[c][node]))).toBeLessThan(1e-8);
  });
});

// A field on the submesh has a rotation only in the weak sense: ∫ v·curl b = ∫ b rot v if b vanishes on the boundary.
test.each([1, 2])("the moments of the rotation are DOFs at order %i of the thesis's H(div) space", (k) => {
  const { element, problem, unit } = onCell(hDiv(k, "thesis"), ARROW);
  const { cell, size } = element;
  const product = (x, y) =>
    cell.sides.reduce((b, { from, normal }) => b * ((x - from[0]) * normal[0] + (y - from[1]) * normal[1]), 1);
  const [x, y] = cell.rule().points;
  const bubble = project(cell, [x.map((_, p) => 100 * product(x[p], y[p]))], cell.vertexCount);
  const rotations = cell.basis.count(k - 1);
  for (const i of [0, size - rotations, size - 1]) {
    const field = problem.solve(unit(i));
    let work = 0;
    for (const triangle of problem.fine.triangles) {
      const { points, weights } = triangle.rule(12);
      const [[vx, vy], [bx, by]] = [valuesOf(field(triangle), points), valuesOf(gradientOf(bubble), points)];
      work += dot(
        weights,
        vx.map((_, p) => vx[p] * by[p] - vy[p] * bx[p]),
      );
    }
    const means = bubble.components[0].data.subarray(0, rotations);
    expect(Math.abs(work - dot(means, unit(i).subarray(size - rotations)))).toBeLessThan(1e-3 * maxAbs(means));
  }
});

test.each([
  ["linear element", h1(1), TRIANGLE, (x, y) => [1 - x - y]],
  ["bilinear element", h1(1), SQUARE, (x, y) => [(1 - x) * (1 - y)]],
  ["Crouzeix–Raviart element", nonconforming(1, 1), TRIANGLE, (_, y) => [1 - 2 * y]],
  ["Raviart–Thomas element on a triangle", hDiv(0), TRIANGLE, (x, y) => [x, y - 1]],
  ["Raviart–Thomas element on a square", hDiv(0), SQUARE, (_, y) => [0, y - 1]],
])("at the lowest order a basis function is that of the %s", (_, space, vertices, expected) => {
  const { problem, unit } = onCell(space, vertices, 300);
  const [x, y] = problem.fine.nodes;
  for (const [c, values] of problem.fine.sample(problem.solve(unit(0))).entries())
    expect(maxAbs(values.map((value, node) => value - expected(x[node], y[node])[c]))).toBeLessThan(1e-11);
});
