import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { domainFromOutlines } from "../../src/mesh/domain/domain";
import { domains } from "../../src/mesh/domain/domains";
import { boundaryLoops } from "../../src/mesh/plane/boundary";
import { families, generateMesh } from "../../src/mesh/plane/generate/generate";
import { Shape } from "../../src/mesh/plane/generate/shape";
import { centroid, diameter, isConvex, kernel, signedArea } from "../../src/mesh/plane/geometry";
import { cellCount, measureMesh, polygonOf, vertexCount } from "../../src/mesh/plane/mesh";
import { validateMesh } from "../../src/mesh/plane/validate";
import { IS_THOROUGH } from "../thorough";

const domain = (id) => domains.find((entry) => entry.id === id);
const polygons = (mesh) => Array.from({ length: cellCount(mesh) }, (_, cell) => polygonOf(mesh, cell));
const hasVertex = ({ points }, [x, y]) =>
  points.some((_, i) => i % 2 === 0 && Math.hypot(points[i] - x, points[i + 1] - y) < 1e-10);

const areas = new Map();
function areaOf(shape) {
  if (!areas.has(shape)) areas.set(shape, new Shape(shape, shape.unit / 500).area);
  return areas.get(shape);
}

function expectMeshOf(mesh, shape) {
  validateMesh(mesh);
  const corners = shape.loops.flat();
  const isCurved = corners.some(({ curve }) => curve);
  const area = areaOf(shape);
  if (!isCurved) expect(measureMesh(mesh).measure / area).toBeCloseTo(1, 10);
  for (const { at, curve } of corners) if (!curve) expect(hasVertex(mesh, at), `corner ${at}`).toBe(true);
  expect(boundaryLoops(mesh).length).toBe(shape.loops.length);
  return measureMesh(mesh).measure / area;
}

describe.each(families.map(({ id }) => id))("%s", (family) => {
  test.each(domains.map(({ id }) => id))("meshes %s with its corners, names and curves", (id) => {
    for (const n of IS_THOROUGH ? [1, 2, 3, 7, 12] : [1, 3, 7]) {
      const mesh = generateMesh({ family, n }, domain(id));
      const share = expectMeshOf(mesh, domain(id));
      if (n < 7) continue;
      expect(Math.abs(share - 1)).toBeLessThan(0.03);
      const parts = domain(id).loops.flatMap((loop) => loop.map(({ part }) => part));
      expect(new Set(mesh.partNames)).toEqual(new Set(id === "slit" ? [...parts, "slit"] : parts));
      for (const [edge, { x, y, radius }] of mesh.edgeCurves) {
        for (const vertex of mesh.edgeVertices.subarray(2 * edge, 2 * edge + 2)) {
          expect(Math.hypot(mesh.points[2 * vertex] - x, mesh.points[2 * vertex + 1] - y)).toBeCloseTo(radius, 12);
        }
      }
    }
  });

  test("leaves no slivers on a curved or slanted outline", () => {
    const roundness = (mesh) => Math.min(...polygons(mesh).map((p) => signedArea(p) / diameter(p) ** 2));
    const unclipped = roundness(generateMesh({ family, n: 12 }, domain("square")));
    for (const shape of [
      domain("plate-with-hole"),
      domainFromOutlines([[0.1, 0, 1, 0.23, 0.83, 0.9, 0.45, 0.71, 0, 0.95]]),
    ]) {
      expect(roundness(generateMesh({ family, n: 12 }, shape))).toBeGreaterThan(unclipped / 6);
    }
  });

  test("meshes drawn outlines with a hole", () => {
    const radii = fc.array(fc.integer({ min: 6, max: 16 }), { minLength: 5, maxLength: 12 });
    const star = (sizes, scale) =>
      sizes.flatMap((size, k) =>
        [Math.cos, Math.sin].map((f) => Math.round(scale * size * f((2 * Math.PI * k) / sizes.length)) / 64),
      );
    const meshes = (outer, inner, n, seed) => {
      const shape = domainFromOutlines([star(outer, 4), star(inner, 0.8)]);
      expectMeshOf(generateMesh({ family, n, seed }, shape), shape);
    };
    fc.assert(fc.property(radii, radii, fc.integer({ min: 1, max: 12 }), fc.nat(), meshes), {
      seed: 2,
      numRuns: 20,
      endOnFailure: true,
    });
  });

  test("stays valid at both ends of each slider", () => {
    for (const { id, min, max } of families.find((entry) => entry.id === family).options) {
      for (const value of [min, max]) {
        for (const shape of [domain("l-shape"), domain("plate-with-hole")])
          expectMeshOf(generateMesh({ family, n: 5, options: { [id]: value } }, shape), shape);
      }
    }
  });
});

test.each([
  ["quad", "square", 16, 25],
  ["triangle", "l-shape", 96, 65],
  ["distorted-quad", "l-shape", 48, 65],
  ["crisscross", "square", 64, 41],
  ["nonconvex", "square", 32, 41],
  ["zigzag", "square", 16, 49],
  ["quad", "slit", 16, 27],
  ["annulus", "annulus", 128, 160],
  ["half-disc", "half-disc", 32, 45],
  ["cvt", "square", 16, 34],
])("%s:4 on %s has %i cells and %i vertices", (family, id, cells, vertices) => {
  const mesh = generateMesh({ family, n: 4 }, domain(id));
  expect([cellCount(mesh), vertexCount(mesh)]).toEqual([cells, vertices]);
});

test("a seed fixes the mesh", () => {
  const points = (seed) => generateMesh({ family: "cvt", n: 5, seed }, domain("disc")).points;
  expect(points(4)).toEqual(points(4));
  expect(points(4)).not.toEqual(points(5));
});

test("the families have the shapes they are named for", () => {
  const cells = (family) => polygons(generateMesh({ family, n: 6 }, domain("square")));
  expect(cells("nonconvex").filter((p) => !isConvex(p)).length).toBe(36);
  expect(cells("kangaroo").filter((p) => !(signedArea(kernel(p)) > 0)).length).toBeGreaterThan(30);
  expect(cells("quadtree").some((p) => p.length === 10)).toBe(true);
  expect(polygons(generateMesh({ family: "triangle", n: 9 }, domain("annulus"))).every((p) => p.length === 6)).toBe(
    true,
  );
});

test.each(["voronoi", "cvt", "quadtree", "agglomerated"])("%s follows a density", (family) => {
  const cells = polygons(generateMesh({ family, n: 40, density: "if(x < 0.5, 4, 1)" }, domain("square")));
  const left = cells.filter((p) => centroid(p)[0] < 0.5).length;
  expect(left / cells.length).toBeCloseTo(0.8, 1);
});

test("bad requests are refused with their cause", () => {
  const square = domain("square");
  expect(() => generateMesh({ family: "quad", n: 1e5 }, square)).toThrow("limit is 2,200,000");
  expect(() => generateMesh({ family: "cvt", n: 4, density: "x - 0.5" }, square)).toThrow("must be a positive number");
  expect(() => domainFromOutlines([[0, 0, 1, 1, 1, 0, 0, 1]])).toThrow("crosses itself at (0.5, 0.5)");
  expect(() => domainFromOutlines([[0, 0, 1, 0, 2, 0]])).toThrow("crosses itself");
  expect(() => domainFromOutlines([[0, 0, 1, 1, 0, 0]])).toThrow("three different points");
});
