// Every space from a typed exact solution: the patch test on awkward cells, and the proven rates.
import { describe, expect, test } from "vitest";
import { invert, solveDense } from "../../src/linalg/dense/dense-solve";
import { Matrix } from "../../src/linalg/dense/matrix";
import { dot } from "../../src/linalg/dense/vector";
import { solve } from "../../src/scene/solve";
import { Cells } from "../../src/vem/geometry/cells";
import { AWKWARD_MESHES, AWKWARD_VOLUMES, expectExact, expectRates } from "../methods/checks";

const SMOOTH = "sin(2 x + 0.3) cos(3 y)";
const polynomial = (k, z = "") => `(0.4 + x - 0.7 y${z})^${k} + y`;

// Each has an essential and a natural side, and a coefficient that is no multiple of the identity.
const second = (space, u) => `
let A = I + outer([1, 0.5], [1, 0.5])
find u in ${space} with u = 0 on left + bottom
for all v:
  (A grad u, grad v) + (u, v) + (u, v)_top = 0
exact u = ${u}`;
const solid = (space, u) => `
find u in ${space} with u = 0 on left + bottom
for all v:
  (grad u, grad v) + (u, v) = 0
exact u = ${u}`;
const plate = (space, u) => `
find u in ${space} with u = 0 on left + bottom + right, du/dn = 0 on left + top
for all v:
  0.7 (hess u, hess v) + 0.3 (lap u, lap v) = 0
exact u = ${u}`;
const sixth = (space, u) => `
find u in ${space} with u = 0 on boundary, du/dn = 0 on boundary, d2u/dn2 = 0 on boundary - top
for all v:
  (D(u, 3), D(v, 3)) = 0
exact u = ${u}`;
const darcy = (k, p) => `
find q in Hdiv(${k}), p in P(${k}) with q.n = 0 on top
for all w, s:
  (q, w) - (p, div w) = 0
  (div q, s) = 0
let g = ${p}
exact q = -grad g, p = g`;
const stokes = (space, k, psi, p) => `
find u in ${space}, p in P(${k - 1}) with u = 0 on left + top, u.n = 0 on bottom
for all v, q:
  (grad u, grad v) - (p, div v) = 0
  (div u, q) = 0
exact u = curl(${psi}), p = ${p}`;
const galerkin = (k, u, consistency = 1) => `
let sides = edges + boundary
find u in P(${k})
for all v:
  (grad u, grad v) - ${consistency} ((avg(grad u).n, jump(v))_sides + (jump(u), avg(grad v).n)_sides)
    + ${20 * k * k} (jump(u)/h, jump(v))_sides = 0
exact u = ${u}`;

const CASES = [
  ...["H1", "H1nc", "Lagrange"].flatMap((space) =>
    [1, 2, 3, 4].map((k) => ({
      name: `${space}(${k})`,
      text: (u) => second(`${space}(${k})`, u),
      k,
      rates: { h1: k, l2: k + 1 },
    })),
  ),
  ...["H2", "H2nc"].flatMap((space) =>
    [2, 3, 4].map((k) => ({
      name: `${space}(${k})`,
      text: (u) => plate(`${space}(${k})`, u),
      k,
      rates: { h2: k - 1, h1: k },
    })),
  ),
  { name: "H3(4)", text: (u) => sixth("H3(4)", u), k: 4, rates: { h3: 2 }, tolerance: 1e-6 },
  ...[0, 1, 2, 3].map((k) => ({
    name: `Hdiv(${k})`,
    text: (p) => darcy(k, p),
    k: k + 1,
    exact: ["l2", "div"],
    rates: { l2: k + 1, div: k + 1, "p-l2": k + 1 },
  })),
  ...[1, 2, 3].map((k) => ({ name: `P(${k})`, text: (u) => galerkin(k, u), k, rates: { h1: k } })),
  ...[...[2, 3, 4].map((k) => [`Stokes(${k})`, k]), ["H1(2)^d", 2], ["H1nc(1)^d", 1], ["H1nc(2)^d", 2]].map(
    ([space, k]) => ({
      name: `${space} with a pressure`,
      text: (psi) => stokes(space, k, psi, psi === SMOOTH ? "exp(x) y" : `(x + y)^${k - 1}`),
      k: k + 1,
      exact: ["h1", "l2", "p-l2"],
      rates: { h1: k, l2: k + 1 },
    }),
  ),
];

describe.each(CASES)("$name", ({ text, k, rates, exact = Object.keys(rates), tolerance = 1e-8 }) => {
  test("passes the patch test", async () => {
    for (const mesh of AWKWARD_MESHES) await expectExact({ source: text(polynomial(k)), mesh }, exact, tolerance);
  });

  test.each(["cvt", "nonconvex"])("has its rates on %s", async (family) => {
    await expectRates({ source: text(SMOOTH) }, family, family === "cvt" ? [12, 24] : [6, 12], rates, {
      below: 0.3,
      above: 0.6,
    });
  });
});

describe.each([
  ["H1(1)", solid, 1, { h1: 1 }],
  ["H1(2)", solid, 2, { h1: 2 }],
  ["H1nc(1)", solid, 1, { h1: 1 }],
  ["H1nc(2)", solid, 2, { h1: 2 }],
  ["H2nc(2)", plate, 2, { h2: 1 }],
  ["H2nc(3)", plate, 3, { h2: 2 }],
  ["H3nc(3)", sixth, 3, { h3: 1 }],
  ["P(1)", (_, u) => galerkin(1, u), 1, { h1: 1 }],
])("%s on polyhedra", (space, text, k, rates) => {
  test("passes the patch test", async () => {
    for (const mesh of AWKWARD_VOLUMES)
      await expectExact({ source: text(space, polynomial(k, " + 0.3 z")), mesh }, Object.keys(rates), 1e-6);
  });

  test("has its rate", () =>
    expectRates(
      { source: text(space, "sin(x + 0.3) cos(y) exp(z)") },
      "cube",
      space === "H2nc(3)" ? [5, 8] : [3, 6],
      rates,
      { below: 0.3, above: 0.6 },
    ));
});

test("derived loads do not hide a scheme that is not consistent", async () => {
  const source = galerkin(2, SMOOTH, 0).replace("80 ", "2 ");
  await expectRates({ source }, "cvt", [8, 16], { h1: 0 }, { below: 0.3, above: 0.5 });
});

// On triangles these spaces are polynomials, so neither a projection nor the stabilisation may show.
describe("on triangles", () => {
  const mesh = { family: "distorted-triangle", n: 5 };
  const reportsOf = async (source) =>
    (await solve({ source: `${source}\nreport total = int(u), probe = u(0.31, 0.62)`, mesh })).reports;
  const expectSame = (a, b, digits) => {
    for (const id of ["total", "probe"]) expect(a[id] / b[id]).toBeCloseTo(1, digits);
  };
  const form = "(grad u, grad v) + (x u, v)";

  test("H1(1) is P1", async () => {
    const [virtual, finite] = ["H1", "Lagrange"].map(
      (space) => `find u in ${space}(1) with u = y on left\nfor all v: ${form} = (x y, v)`,
    );
    expectSame(await reportsOf(virtual), await reportsOf(finite), 12);
  });

  /** The textbook element, from its DOFs on monomials: the energy of the solution with f = 1 and all boundary DOFs zero. */
  async function classicalEnergy(degree, dofsOfSide, energy) {
    const { mesh: triangles } = await solve({ mesh, example: "none" });
    const powers = [
      [0, 0],
      [1, 0],
      [0, 1],
      [2, 0],
      [1, 1],
      [0, 2],
    ].slice(0, 3 * degree);
    const falling = (n, k) => (k === 0 ? 1 : n * falling(n - 1, k - 1));
    const monomials = ([x, y], i = 0, j = 0) =>
      powers.map(([a, b]) => (i > a || j > b ? 0 : falling(a, i) * falling(b, j) * x ** (a - i) * y ** (b - j)));
    const size = triangles.points.length / 2 + triangles.edgeCells.length / 2;
    const [A, load, isFree] = [new Matrix(size, size), new Matrix(size, 1), Array(size).fill(false)];
    const held = [];
    for (const cell of new Cells(triangles, 2)) {
      const dofs = cell.sides.flatMap((side) =>
        dofsOfSide(side, cell, monomials, triangles.edgeCells.length / 2).map((dof) => ({ ...dof, side })),
      );
      const basis = invert(Matrix.fromRows(dofs.map(({ row }) => row)));
      const slopes = energy.map(([i, j, weight]) =>
        basis.applyTransposed(monomials(cell.centroid, i, j)).map((slope) => slope * Math.sqrt(weight)),
      );
      const middles = cell.sides.map((side) => basis.applyTransposed(monomials(side.pointsAt([0.5]).map(([x]) => x))));
      for (const [i, { index, side }] of dofs.entries()) {
        isFree[index] = true;
        if (side.neighbour < 0) held.push(index);
        load.increase(index, 0, (cell.measure * (middles[0][i] + middles[1][i] + middles[2][i])) / 3);
        for (const [j, other] of dofs.entries())
          for (const slope of slopes) A.increase(index, other.index, cell.measure * slope[i] * slope[j]);
      }
    }
    const free = [...isFree.keys()].filter((index) => isFree[index] && !held.includes(index));
    const b = Matrix.from(free.length, 1, (i) => load.get(free[i], 0));
    return dot(
      solveDense(
        Matrix.from(free.length, free.length, (i, j) => A.get(free[i], free[j])),
        b,
      ).data,
      b.data,
    );
  }
  const middleOf = (side) => side.pointsAt([0.5]).map(([x]) => x);

  test("H1nc(1) is Crouzeix and Raviart's element", async () => {
    const energy = await classicalEnergy(1, (side, _, at) => [{ index: side.index, row: at(middleOf(side)) }], [
      [1, 0, 1],
      [0, 1, 1],
    ]);
    const { total } = await reportsOf("find u in H1nc(1) with u = 0 on boundary\nfor all v: (grad u, grad v) = (1, v)");
    expect(total / energy).toBeCloseTo(1, 12);
  });

  test("H2nc(2) is Morley's element", async () => {
    const dofsOfSide = (side, cell, at, edges) => [
      { index: edges + cell.vertex(side.place), row: at(cell.polygon.slice(2 * side.place, 2 * side.place + 2)) },
      {
        index: side.index,
        row: at(middleOf(side), 1, 0).map(
          (slope, a) => slope * side.normal[0] + at(middleOf(side), 0, 1)[a] * side.normal[1],
        ),
      },
    ];
    const energy = await classicalEnergy(2, dofsOfSide, [
      [2, 0, 1],
      [1, 1, 2],
      [0, 2, 1],
    ]);
    const { total } = await reportsOf(
      "find u in H2nc(2) with u = 0 on boundary, du/dn = 0 on boundary\nfor all v: (hess u, hess v) = (1, v)",
    );
    expect(total / energy).toBeCloseTo(1, 10);
  });
});
