import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors";
import { domains } from "../../src/mesh/domain/domains";
import { applyEdit } from "../../src/mesh/plane/edit/apply";
import { VertexDrag } from "../../src/mesh/plane/edit/drag";
import { refineMesh } from "../../src/mesh/plane/edit/refine";
import { fromExplicit, toExplicit } from "../../src/mesh/plane/explicit";
import { families, generateMesh } from "../../src/mesh/plane/generate/generate";
import { signedArea } from "../../src/mesh/plane/geometry";
import { cellCount, measureMesh, polygonOf, vertexCount } from "../../src/mesh/plane/mesh";
import { measureQuality } from "../../src/mesh/plane/quality";
import { validateMesh } from "../../src/mesh/plane/validate";
import { solve } from "../../src/scene/solve";
import { IS_THOROUGH } from "../thorough";

const generate = (family, n, domain = "square") =>
  generateMesh(
    { family, n },
    domains.find(({ id }) => id === domain),
  );
const area = (mesh) => measureMesh(mesh).measure;
const figures = (mesh) => [cellCount(mesh), vertexCount(mesh), Number(area(mesh).toFixed(12))];
const grid = generate("quad", 2);

test.each([
  [{ kind: "cut", stroke: [-1, 0.2, 2, 0.3] }, 6, 12, 1],
  [{ kind: "cut", stroke: [0, 0, 1, 1] }, 6, 9, 1],
  [{ kind: "cut", stroke: [-1, 0.2, 0.25, 0.1, 0.7, 0.2] }, 5, 12, 1],
  [{ kind: "merge", cells: [0, 1, 2] }, 2, 9, 1],
  [{ kind: "refine", cells: [0] }, 7, 14, 1],
  [{ kind: "delete-cells", cells: [3] }, 3, 8, 0.75],
  [{ kind: "add-vertex", at: [0.5, 0.2] }, 4, 10, 1],
  [{ kind: "add-vertex", at: [0.2, 0.3] }, 7, 10, 1],
  [{ kind: "delete-vertex", vertex: 4 }, 1, 8, 1],
  [{ kind: "delete-vertex", vertex: 0 }, 4, 8, 0.875],
  [{ kind: "draw-cell", outline: [1, 0.25, 1, 1, 2, 0.5] }, 5, 11, 1.375],
  [{ kind: "draw-cell", outline: [0.25, 0.25, 0.75, 0.25, 0.75, 0.75, 0.25, 0.75] }, 5, 16, 1],
  [{ kind: "draw-hole", outline: [0.15, 0.15, 0.35, 0.15, 0.35, 0.35, 0.15, 0.35] }, 5, 13, 0.96],
  [{ kind: "first-cell", outline: [0, 0, 0, 1, 3, 0] }, 1, 3, 1.5],
])("%j leaves %i cells, %i vertices and area %d", (edit, ...expected) => {
  expect(figures(applyEdit(grid, edit))).toEqual(expected);
});

test.each([
  [{ kind: "cut", stroke: [0.1, 0.1, 0.2, 0.2] }, "cut nothing"],
  [{ kind: "merge", cells: [0, 8] }, "share an edge"],
  [{ kind: "merge", cells: [0, 1, 2, 3, 5, 6, 7, 8] }, "ring"],
  [{ kind: "delete-cells", cells: [0, 1, 2, 3, 4, 5, 6, 7, 8] }, "every cell"],
  [{ kind: "draw-cell", outline: [0, 0, 1, 1, 1, 0, 0, 1] }, "crosses itself"],
])("%j is refused", (edit, message) => {
  expect(() => applyEdit(generate("quad", 3), edit)).toThrow(message);
});

test("painted names survive refinement and the scene", () => {
  const painted = applyEdit(
    applyEdit(grid, { kind: "paint-boundary", edges: [grid.boundaryEdges[0]], name: "inlet" }),
    { kind: "paint-region", cells: [1], name: "rock" },
  );
  const mesh = fromExplicit(toExplicit(refineMesh(painted)));
  expect(mesh.edgeParts.filter((part) => mesh.partNames[part] === "inlet").length).toBe(2);
  expect(mesh.cellRegions.filter((region) => mesh.regionNames[region] === "rock").length).toBe(4);
});

test("refinement follows the exact curve", () => {
  const coarse = refineMesh(generate("cvt", 6, "disc"));
  expect((Math.PI - area(coarse)) / (Math.PI - area(refineMesh(coarse)))).toBeGreaterThan(3.5);
});

test.each(families.map(({ id }) => id))("uniform refinement of %s about halves h", (family) => {
  const once = refineMesh(generate(family, 3));
  const twice = refineMesh(once);
  validateMesh(twice);
  expect(area(twice)).toBeCloseTo(1, 12);
  expect(measureMesh(twice).h / measureMesh(once).h).toBeLessThan(0.8);
});

test("smoothing lengthens the shortest edges", () => {
  const worst = (mesh) => measureQuality(mesh)["edge-ratio"].sort()[10];
  const mesh = generate("voronoi", 8);
  expect(worst(applyEdit(mesh, { kind: "smooth" }))).toBeGreaterThan(2 * worst(mesh));
});

test("a drag stops before a cell tangles, or the boundary runs into itself", () => {
  const inner = new VertexDrag(grid, 4);
  expect(inner.moveTowards([0.6, 0.55])).toBe(true);
  expect(inner.moveTowards([5, 0.6])).toBe(false);
  expect(inner.position[0]).toBeGreaterThan(0.9);
  expect(inner.position[0]).toBeLessThan(1);
  const apart = applyEdit(grid, { kind: "draw-cell", outline: [2, -5, 3, -5, 3, 5, 2, 5] });
  const outer = new VertexDrag(apart, 5);
  expect(outer.moveTowards([2.5, 0.5])).toBe(false);
  expect(outer.position[0]).toBeCloseTo(2, 1);
});

test("quality measures of a square with a hanging node, and of an L", () => {
  const hanging = measureQuality(applyEdit(grid, { kind: "add-vertex", at: [0.1, 0] }));
  expect(Object.values(hanging).map((values) => values[0])).toEqual(
    [Math.SQRT1_2, 0.1 / Math.SQRT1_2, 0.25 / Math.SQRT1_2, 180, 5].map((value) => expect.closeTo(value, 12)),
  );
  const bent = measureQuality(applyEdit(grid, { kind: "merge", cells: [0, 1, 2] }));
  expect([bent.convexity[0], bent.kernel[0]]).toEqual([expect.closeTo(270, 10), expect.closeTo(0.25 / Math.SQRT2, 12)]);
});

/** One random edit, with the area that it must remove. */
function step(mesh, kind, numbers) {
  const points = numbers.map((n) => (n % 1200) / 1000 - 0.1);
  const cells = [...new Set(numbers.slice(0, 3).map((n) => n % cellCount(mesh)))];
  const rim = new Set(
    [...mesh.boundaryEdges].flatMap((edge) => [...mesh.edgeVertices.subarray(2 * edge, 2 * edge + 2)]),
  );
  const inner = [...Array(vertexCount(mesh)).keys()].filter((vertex) => !rim.has(vertex));
  const vertex = inner[numbers[0] % inner.length];
  if (kind.endsWith("vertex") && vertex === undefined) return [mesh, 0];
  if (kind === "move-vertex") {
    const drag = new VertexDrag(mesh, vertex);
    drag.moveTowards([points[1], points[2]]);
    return [
      { ...mesh, points: mesh.points.with(2 * vertex, drag.position[0]).with(2 * vertex + 1, drag.position[1]) },
      0,
    ];
  }
  if (kind === "delete-cells")
    return [applyEdit(mesh, { kind, cells: [cells[0]] }), signedArea(polygonOf(mesh, cells[0]))];
  const around = [...mesh.cellEdges.subarray(mesh.cellOffsets[cells[0]], mesh.cellOffsets[cells[0] + 1])]
    .slice(0, 2)
    .flatMap((edge) => [...mesh.edgeCells.subarray(2 * edge, 2 * edge + 2)]);
  return [
    applyEdit(mesh, {
      kind,
      vertex,
      stroke: points,
      at: points.slice(0, 2),
      cells: kind === "merge" ? around.filter((cell) => cell >= 0) : cells,
    }),
    0,
  ];
}

test("any sequence of edits leaves a valid mesh of the right area, on which the patch test holds", async () => {
  const kinds = fc.constantFrom(
    "cut",
    "merge",
    "refine",
    "add-vertex",
    "move-vertex",
    "delete-vertex",
    "delete-cells",
    "smooth",
  );
  const edits = fc.array(fc.tuple(kinds, fc.array(fc.noBias(fc.nat(1e6)), { minLength: 8, maxLength: 8 })), {
    minLength: 6,
    maxLength: 14,
  });
  const numRuns = IS_THOROUGH ? 120 : 45;
  let made = 0;
  const holds = async (family, stamp, sequence) => {
    let mesh = applyEdit(generate(family, 3), { kind: "draw-cell", outline: [0.1, 0.2, 0.9, stamp / 100, 0.45, 0.85] });
    let expected = 1;
    for (const [kind, numbers] of sequence) {
      try {
        const [next, removed] = step(mesh, kind, numbers);
        [mesh, expected] = [next, expected - removed];
        made++;
      } catch (error) {
        if (!(error instanceof InputError) || /overlap|itself|no area/.test(error.message)) throw error;
      }
      validateMesh(mesh);
      expect(area(mesh)).toBeCloseTo(expected, 11);
    }
    const { errors } = await solve({ order: 2, exact: { u: "x^2 - 3x*y + y" }, mesh: toExplicit(mesh) });
    expect(errors.h1).toBeLessThan(1e-9);
  };
  const meshes = fc.constantFrom("quad", "voronoi", "hexagon", "nonconvex", "kangaroo", "quadtree");
  await fc.assert(fc.asyncProperty(meshes, fc.integer({ min: 5, max: 60 }), edits, holds), {
    seed: 8,
    numRuns,
    endOnFailure: true,
  });
  expect(made / numRuns).toBeGreaterThan(20 / 3);
});
