import { describe, expect, test } from "vitest";
import { curvePotential } from "../../src/bem/curve-potential";
import { helmholtzKernel, laplaceKernel } from "../../src/bem/kernels";
import { quickPotential } from "../../src/bem/multipole";
import { shapesAt } from "../../src/bem/panel";
import { SurfaceElements } from "../../src/bem/surface";
import { besselJ, besselY } from "../../src/expression/bessel";
import { solveDense } from "../../src/linalg/dense/dense-solve";
import { Matrix } from "../../src/linalg/dense/matrix";
import { addScaled, dot, maxAbs } from "../../src/linalg/dense/vector";
import { gauss, lobatto } from "../../src/vem/geometry/gauss";
import { circlePanels, closedCurve, cubeSurface, polygonPanels } from "./shapes";

/** The coefficients of a trace u(x, y) and a flux λ(x, y, nx, ny). */
function dataOf(elements, u, lambda) {
  const trace = new Float64Array(elements.traceCount);
  const flux = new Float64Array(elements.fluxCount);
  const { nodes, weights } = gauss(12);
  for (const [p, panel] of elements.panels.entries()) {
    for (const [j, t] of lobatto(elements.traceDegree + 1).nodes.entries())
      trace[elements.nodes[p][j]] = u(...panel.placeAt(t));
    for (const [q, t] of nodes.entries()) {
      const shapes = shapesAt(elements.fluxSize - 1, t).map((value, i) => (2 * i + 1) * value);
      addScaled(elements.fluxOn(p, flux), shapes, weights[q] * lambda(...panel.placeAt(t)));
    }
  }
  return { trace, flux };
}

/** How far the data of a field that is harmonic inside miss Calderón's two identities, relative to their terms. */
function calderonDefects(elements, { V, K }, { trace, flux }) {
  const M = elements.mass();
  const first = [V.apply(flux), M.scaled(0.5).add(K).apply(trace)];
  const second = [elements.hypersingular(V).apply(trace), M.scaled(0.5).add(K, -1).applyTransposed(flux)];
  return [first, second].map(([left, right]) => maxAbs(addScaled(left.slice(), right, -1)) / maxAbs(left));
}

describe("in the plane", () => {
  // A tiny panel, a spike of 6°, and a slot whose sides nearly touch.
  const ragged = polygonPanels([
    [0, 0],
    [1, 0],
    [1.00001, 0.00001],
    [3, 0.1],
    [1, 0.2],
    [1, 1],
    [0.501, 1],
    [0.501, 0.3],
    [0.5, 0.35],
    [0.5, 1],
    [0, 0.9],
  ]);
  const harmonic = [
    [(x, y) => 1 + x - 2 * y, (_x, _y, nx, ny) => nx - 2 * ny],
    [(x, y) => 1 + x * y, (x, y, nx, ny) => y * nx + x * ny],
    [(x, y) => x ** 3 - 3 * x * y * y, (x, y, nx, ny) => 3 * (x * x - y * y) * nx - 6 * x * y * ny],
  ];

  test.each([1, 2, 3])("Calderón's identities hold on a ragged polygon at order %i", (k) => {
    const elements = closedCurve(ragged, k, k - 1);
    const [layers] = elements.layers(laplaceKernel(7));
    const [first, second] = calderonDefects(elements, layers, dataOf(elements, ...harmonic[k - 1]));
    expect(first).toBeLessThan(1e-12);
    expect(second).toBeLessThan(1e-11);
  });

  test("the potential jumps by the field across the boundary, however near", () => {
    const elements = closedCurve(ragged, 3, 2);
    const [u] = harmonic[2];
    const ys = [1e-1, 1e-3, 1e-6, -1e-6, -1e-3, -5];
    const [values] = curvePotential(
      elements,
      laplaceKernel(),
      [dataOf(elements, ...harmonic[2])],
      [ys.map(() => 0.7), ys],
    );
    for (const [p, y] of ys.entries()) expect(values[p]).toBeCloseTo(y > 0 ? -u(0.7, y) : 0, 10);
  });

  const R = 2;
  const circle = closedCurve(circlePanels(R, 16), 8, 8);
  const mode = (m) => {
    const wave = (x, y) => Math.cos(m * Math.atan2(y, x));
    const { trace, flux } = dataOf(circle, wave, wave);
    const norm = dot(flux, circle.mass().apply(trace));
    return { trace, flux, quotient: (A, left, right) => dot(left, A.apply(right)) / norm };
  };

  test("Laplace's operators have their eigenvalues on the circle", () => {
    const [{ V, K }] = circle.layers(laplaceKernel());
    const W = circle.hypersingular(V);
    for (const m of [0, 1, 2, 3]) {
      const { trace, flux, quotient } = mode(m);
      expect(quotient(V, flux, flux)).toBeCloseTo(m === 0 ? -R * Math.log(R) : R / (2 * m), 11);
      expect(quotient(K, flux, trace)).toBeCloseTo(m === 0 ? -0.5 : 0, 11);
      expect(quotient(W, trace, trace)).toBeCloseTo(m / (2 * R), 11);
    }
  });

  test.each([0.1, 1, 20])("so have Helmholtz's at the wave number %d", (kappa) => {
    const parts = circle.layers(helmholtzKernel(kappa));
    const x = kappa * R;
    for (const m of [0, 1, 3]) {
      const { trace, flux, quotient } = mode(m);
      const iH = [-besselY(m, x), besselJ(m, x)];
      const slope = (besselJ(m - 1, x) - besselJ(m + 1, x)) / 2;
      for (const [part, { V, K }] of parts.entries()) {
        expect(quotient(V, flux, flux)).toBeCloseTo(((Math.PI * R) / 2) * besselJ(m, x) * iH[part], 11);
        expect(quotient(K, flux, trace)).toBeCloseTo(
          ((Math.PI * x) / 2) * slope * iH[part] - (part === 0 ? 0.5 : 0),
          11,
        );
      }
    }
  });

  test("a radiating wave is continued from its data", () => {
    const data = [besselJ, besselY].map((Z) =>
      dataOf(
        circle,
        () => Z(0, 3 * R),
        () => -3 * Z(1, 3 * R),
      ),
    );
    const radii = [R + 1e-5, R + 0.1, 40];
    const values = curvePotential(
      circle,
      helmholtzKernel(3),
      data,
      [0.6, 0.8].map((c) => radii.map((r) => c * r)),
    );
    for (const [part, Z] of [besselJ, besselY].entries())
      for (const [p, r] of radii.entries()) expect(values[part][p]).toBeCloseTo(Z(0, 3 * r), 10);
  });
});

test.each([0, 1e-4, 3, 40])("the series for pictures agrees with the integrals at the wave number %d", (kappa) => {
  const corners = Array.from({ length: 24 }, (_, i) =>
    [1, 0.6].map((axis, j) => 5 + axis * Math.cos(i * 0.2618 - 1.571 * j)),
  );
  const elements = closedCurve(polygonPanels(corners), 2, 2);
  const kernel = kappa === 0 ? laplaceKernel() : helmholtzKernel(kappa);
  const data = Array.from({ length: kernel.parts }, (_, part) =>
    dataOf(
      elements,
      (x, y) => Math.sin(4 * x + part * y),
      (x, y) => 1 + Math.cos(x * y + part),
    ),
  );
  const points = [Math.cos, Math.sin].map((part) =>
    Array.from({ length: 60 }, (_, i) => 5 + 1.01 * 1.04 ** i * part(i)),
  );
  const exact = curvePotential(elements, kernel, data, points);
  for (const [part, values] of quickPotential(elements, kernel, data, points).entries())
    expect(maxAbs(addScaled(values, exact[part], -1))).toBeLessThan(
      1e-3 * Math.max(...exact.map((own) => maxAbs(own))),
    );
});

describe("in space", () => {
  const linear = (elements) => ({
    trace: Float64Array.from(elements.points, ([x, y, z]) => 1 + x - 2 * y + 3 * z),
    flux: Float64Array.from(elements.triangles, ({ normal }) => dot(normal, [1, -2, 3])),
  });

  test("a triangle with itself has its closed form", () => {
    const { V } = new SurfaceElements(
      [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
      ],
      [[0, 1, 2]],
    ).layers();
    expect(V.get(0, 0) / (((2 + Math.SQRT2) * Math.log(1 + Math.SQRT2)) / (12 * Math.PI))).toBeCloseTo(1, 5);
  });

  test.each([
    ["a cube", (point) => point, 3e-5],
    [
      "a sheared cube with thin triangles",
      (point) => point.map((x, axis) => (axis ? x : x ** 3 * 4 + 0.3 * point[1])),
      1e-3,
    ],
  ])("Calderón's identities hold on %s", (_, map, tolerance) => {
    const elements = cubeSurface(4, map);
    for (const defect of calderonDefects(elements, elements.layers(), linear(elements)))
      expect(defect).toBeLessThan(tolerance);
  });

  test("the cube has its capacity", () => {
    const elements = cubeSurface(3);
    const areas = elements.fluxIntegrals;
    const charge = solveDense(elements.layers().V, new Matrix(areas.length, 1, areas)).data;
    expect(dot(areas, charge) / (4 * Math.PI)).toBeCloseTo(0.657891, 5);
  });

  test("the eigenvalues on the sphere are approached at second order", () => {
    const [coarse, fine] = [3, 6].map((n) => {
      const elements = cubeSurface(n, (point) => point.map((x) => x / Math.hypot(...point)));
      const { V, K } = elements.layers();
      const [M, W] = [elements.mass(), elements.hypersingular(V)];
      return [([x]) => x, ([x, y]) => x * y].flatMap((harmonic, i) => {
        const l = i + 1;
        const trace = elements.points.map(harmonic);
        const flux = M.apply(trace).map((value, t) => value / elements.triangles[t].area);
        const norm = dot(flux, M.apply(trace));
        return [
          (dot(flux, V.apply(flux)) / norm) * (2 * l + 1) - 1,
          (dot(flux, K.apply(trace)) / norm) * -2 * (2 * l + 1) - 1,
          ((dot(trace, W.apply(trace)) / norm) * (2 * l + 1)) / (l * (l + 1)) - 1,
        ];
      });
    });
    expect(maxAbs(fine)).toBeLessThan(0.03);
    expect(maxAbs(coarse) / maxAbs(fine)).toBeGreaterThan(3.3);
  });

  test("the potential jumps by the field across the boundary, however near", () => {
    const elements = cubeSurface(3);
    const zs = [0, 0.49, 0.5 - 1e-7, 0.5 + 1e-7, 0.51, 3];
    const values = elements.potential(linear(elements), [zs.map(() => 0.1), zs.map(() => 0.2), zs]);
    for (const [p, z] of zs.entries()) expect(values[p]).toBeCloseTo(z < 0.5 ? -(0.7 + 3 * z) : 0, 4);
  });
});
