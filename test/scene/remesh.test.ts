import { expect, test } from "vitest";
import { addShape } from "../../src/language/geometry/edit";
import { cellAt } from "../../src/mesh/cell-at";
import { domains } from "../../src/mesh/domain/domains";
import { applyEdit } from "../../src/mesh/plane/edit/apply";
import { retarget } from "../../src/mesh/plane/edit/retarget";
import { toExplicit } from "../../src/mesh/plane/explicit";
import { families } from "../../src/mesh/plane/generate/generate";
import { boundarySegment, cellCount, measureMesh } from "../../src/mesh/plane/mesh";
import { loadMethod, methods } from "../../src/methods/registry";
import { decodeLink, encodeLink } from "../../src/scene/files";
import { textOfDomain } from "../../src/scene/geometry-spec";
import { loadMeshBuilder } from "../../src/scene/mesh-spec";
import { describeLosses, recipeFilling } from "../../src/scene/remesh";
import { parseScene } from "../../src/scene/schema";
import { settingsOf } from "../../src/scene/setup";
import { buildRecipe } from "../../src/scene/volume-spec";

const poisson = await loadMethod("poisson");
const STALE = { family: "quad", n: 3, domain: { outlines: [[0, 0, 9, 0, 0, 9]] } };
const box = (x, y, half) => [x - half, y - half, x + half, y - half, x + half, y + half, x - half, y + half];
const area = (mesh) => measureMesh(mesh).measure;
const stored = (mesh) => decodeLink(encodeLink(parseScene({ mesh }))).mesh;
function holed(mesh, numbers) {
  const { text, scale } = textOfDomain(mesh.domain);
  const domain = { text: addShape(text, "-", { kind: "polygon", numbers }, "cut") };
  return stored({ ...mesh, n: Math.round(mesh.n * scale), domain });
}
const refilled = (mesh, last = STALE) => stored(recipeFilling(toExplicit(mesh), last, parseScene({}), poisson));
const SPOTS = { "half-disc": [0, -0.5], annulus: [1.5, 0], cook: [24, 37, 2], "l-shape": [-0.5, -0.5] };
const holeIn = (domain) => box(...[0.5, 0.5, 0.05].map((fallback, i) => SPOTS[domain]?.[i] ?? fallback));

test.each(domains.map(({ id }) => id))(
  "a hole in %s keeps its parts, curves and cell size, also through an edit",
  (domain) => {
    const recipe = { family: "cvt", n: 10, domain };
    const outline = holeIn(domain);
    const [before, after] = [recipe, holed(recipe, outline)].map(buildRecipe);
    expect(after.partNames.toSorted()).toEqual([...before.partNames, "cut"].toSorted());
    expect(after.edgeCurves.size > 0).toBe(before.edgeCurves.size > 0);
    expect(cellCount(after) / cellCount(before)).toBeCloseTo(1, 1);
    expect((area(after) + (outline[2] - outline[0]) ** 2) / area(before)).toBeCloseTo(1, 2);

    expect(refilled(before).domain ?? "square").toBe(domain);
    const again = buildRecipe({ ...refilled(after), family: "hexagon" });
    expect(again.partNames.toSorted()).toEqual(after.partNames.toSorted());
    expect(again.edgeCurves.size > 0).toBe(before.edgeCurves.size > 0);
    expect(area(again) / area(after)).toBeCloseTo(1, 1.5);
  },
);

test("every family that fills a round domain fills it with a hole too", () => {
  for (const domain of ["disc", "annulus"])
    for (const { id: family } of families) {
      const recipe = { family, n: 6, domain };
      const { partNames } = buildRecipe(holed(recipe, holeIn(domain)));
      expect(partNames, family).toContain("cut");
    }
});

test("a hole never adds material", () => {
  const plate = { family: "quad", n: 8, domain: "plate-with-hole" };
  expect(area(buildRecipe(holed(plate, box(3, 3, 0.5))))).toBeCloseTo(area(buildRecipe(plate)), 2);
  expect(area(buildRecipe(holed(plate, box(0, 0, 0.5))))).toBeCloseTo(3, 12);
  expect(() => applyEdit(buildRecipe(plate), { kind: "draw-hole", outline: box(3, 3, 0.5) })).toThrow(
    "inside the domain",
  );
});

test("a painted part and a moved corner survive remeshing, and a lost region or condition is told", () => {
  const square = buildRecipe({ family: "quad", n: 4 });
  const edges = [...square.boundaryEdges].filter((edge) => boundarySegment(square, edge).every((v) => v <= 0.25));
  const painted = applyEdit(applyEdit(square, { kind: "paint-boundary", edges, name: "inlet" }), {
    kind: "paint-region",
    cells: [0],
    name: "clay",
  });
  painted.points[painted.points.length - 1] = 1.2;
  const recipe = refilled(painted);
  const mesh = buildRecipe({ ...recipe, family: "cvt" });
  expect(area(mesh)).toBeCloseTo(area(painted), 12);
  const inlet = [...mesh.boundaryEdges].filter((edge) => mesh.partNames[mesh.edgeParts[edge]] === "inlet");
  const lengths = inlet.map((edge) => boundarySegment(mesh, edge)).map(([a, b, c, d]) => Math.hypot(c - a, d - b));
  expect(lengths.reduce((a, b) => a + b)).toBeCloseTo(0.5, 12);
  const scene = parseScene({ conditions: { inlet: { kind: "neumann" } } });
  const lost = (next) => describeLosses(toExplicit(painted), next, scene, poisson);
  expect(lost(recipe)).toBe('The new mesh has no region "clay": paint it again.');
  expect(lost({ ...recipe, domain: "disc" })).toContain('no part "inlet"');
});

test("a mesh that an example builds itself returns to that example's recipe", async () => {
  for (const { id } of methods) {
    const method = await loadMethod(id);
    for (const example of method.examples.filter(({ buildMesh }) => buildMesh)) {
      const scene = parseScene({ method: id, example: example.id, mesh: example.mesh });
      const mesh = (await loadMeshBuilder(scene, method, example))({ example, settings: settingsOf(scene, method) });
      expect.soft(recipeFilling(toExplicit(mesh), STALE, scene, method).domain, `${id} ${example.id}`).toBeUndefined();
    }
  }
});

test.each([
  [[0, 0, 0, 1, 1, 0], {}, "other way"],
  [[0, 0, 1, 0, 1, 0, 0, 1], {}, "corner twice"],
  [[0, 0, 1, 0], {}, "three different points"],
  [[0, 0, 1, 0, 0, 1], { slit: [0.1, 0.1, 0.2, 0.2] }, "slit must run"],
])("the boundary %j %j is refused", (points, rest, reason) => {
  const loop = points.flatMap((x, i) => (i % 2 ? [] : [{ at: [x, points[i + 1]], part: "wall" }]));
  expect(() => buildRecipe({ family: "quad", n: 2, domain: { boundary: [loop], unit: 1, ...rest } })).toThrow(reason);
});

test("an edit aimed at an earlier mesh finds the same place on the latest", () => {
  const seen = buildRecipe({ family: "quad", n: 4 });
  const latest = applyEdit(applyEdit(seen, { kind: "delete-cells", cells: [0] }), { kind: "refine", cells: [14] });
  const made = (edit) => applyEdit(latest, retarget(edit, seen, latest));
  expect(area(made({ kind: "delete-cells", cells: [cellAt(seen, [0.9, 0.9])] }))).toBeCloseTo(14 / 16, 12);
  const top = [...seen.boundaryEdges].filter((edge) => seen.partNames[seen.edgeParts[edge]] === "top");
  expect(retarget({ kind: "paint-boundary", edges: top, name: "lid" }, seen, latest).edges).toHaveLength(5);
  const { vertex } = retarget({ kind: "delete-vertex", vertex: 12 }, seen, latest);
  expect([...latest.points.subarray(2 * vertex, 2 * vertex + 2)]).toEqual([0.5, 0.5]);
  expect(() => made({ kind: "refine", cells: [0] })).toThrow("earlier edit removed");
});
