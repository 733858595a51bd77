import { describe, expect, test } from "vitest";
import { InputError } from "../../src/base/errors";
import { readGeometry } from "../../src/language/geometry/read";
import { seededRandom } from "../../src/linalg/dense/vector";
import { holds } from "../../src/mesh/domain/geometry";
import { isInFigure } from "../../src/mesh/domain/names";
import { areaOf, planeDomain } from "../../src/mesh/domain/plane-domain";
import { areaUnder, ellipseOf, gapTo } from "../../src/mesh/plane/curves";
import { refineMesh } from "../../src/mesh/plane/edit/refine";
import { fromExplicit, toExplicit } from "../../src/mesh/plane/explicit";
import { families } from "../../src/mesh/plane/generate/generate";
import { pointAt } from "../../src/mesh/plane/geometry";
import { cellCount, curveOf, edgeCount, type Mesh, piecesOf } from "../../src/mesh/plane/mesh";
import { validateMesh } from "../../src/mesh/plane/validate";
import { measureVolume } from "../../src/mesh/volume/measure";
import { buildRecipe } from "../../src/scene/volume-spec";

const meshOf = (text: string, family = "cvt", n = 8): Mesh => buildRecipe({ family, n, domain: { text } }) as Mesh;

/** Each region's area with every edge as the arc that it stands for, and the greatest gap of a vertex from its curve. */
function survey(mesh: Mesh) {
  const areas: Record<string, number> = {};
  let gap = 0;
  for (let edge = 0; edge < edgeCount(mesh); edge++) {
    const [from, to] = [0, 1].map((end) => pointAt(mesh.points, mesh.edgeVertices[2 * edge + end]));
    const ellipse = ellipseOf(curveOf(mesh, edge));
    if (ellipse) gap = Math.max(gap, ...[from, to].map((point) => Math.abs(gapTo(ellipse, point))));
    for (const side of [0, 1]) {
      const region = mesh.regionNames[mesh.cellRegions[mesh.edgeCells[2 * edge + side]]];
      if (region) areas[region] = (areas[region] ?? 0) + (1 - 2 * side) * areaUnder({ from, to, ellipse });
    }
  }
  return { areas, gap, total: Object.values(areas).reduce((a, b) => a + b) };
}

function expectExact(mesh: Mesh, area: number, core?: number, label = ""): void {
  validateMesh(mesh);
  const { areas, gap, total } = survey(mesh);
  expect(gap, label).toBeLessThan(1e-9);
  expect(total, label).toBeCloseTo(area, 8);
  if (core !== undefined) expect(areas.core ?? 0, label).toBeCloseTo(core, 8);
}

const { PI } = Math;
const AWKWARD: [string, number, number?][] = [
  ["rectangle(0, 0, 2.2, 0.41) - disc(0.2, 0.2, 0.05)", 0.902 - PI / 400],
  ["(ellipse(0, 0, 3.25, 2.75) - ellipse(0, 0, 2, 1)) & rectangle(0, 0, 4, 4)", (PI * (3.25 * 2.75 - 2)) / 4],
  ["rectangle(-1, -1, 1, 1) - disc(0, 0, 1)", 4 - PI],
  ["disc(0, 0, 1) - disc(0.3, 0.4, 0.5)", 0.75 * PI],
  ["disc(0, 0, 1) + disc(1.2, 1.6, 1)", 2 * PI],
  ["ellipse(0, 0, 2, 1) - disc(1.5, 0, 0.5)", 1.75 * PI],
  ["disc(0, 0, 1) & disc(1, 0, 1)", (2 * PI) / 3 - Math.sqrt(3) / 2],
  ["disc(0, 0, 1) - disc(0, 0, 0.999)", PI * (1 - 0.999 ** 2)],
  ["rectangle(0, 0, 1, 1) + rectangle(1, 1, 2, 2) + rectangle(1, 0.25, 3, 0.2501)", 2.0002],
  ["rectangle(0, 0, 1, 1) - ellipse(0.5, 0.47, 0.4, 0.0005) - disc(0.31, 0.8, 0.001)", 1 - PI * 0.000201],
  ['"slit" - disc(0.5, 0, 0.2)', 4 - 0.04 * PI],
  ['"half-disc"\nregion core = disc(0, 0, 0.5)', PI / 2, PI / 8],
  ["rectangle(-1, -1, 1, 1)\nregion core = ellipse(0, 0, 1, 0.3)", 4, 0.3 * PI],
];

describe.each(families.map(({ id }) => id))("%s", (family) => {
  test("meshes tangent, touching and thin shapes to their exact areas, and halves them", () => {
    for (const [text, area, core] of AWKWARD) {
      const mesh = meshOf(text, family, 6);
      expectExact(mesh, area, core, text);
      expectExact(refineMesh(mesh), area, core, `halved ${text}`);
    }
  });
});

function randomText(random: () => number): string {
  // Numbers on a coarse grid make tangents and shared sides common.
  const step = random() < 0.6 ? 4 : 1000;
  const number = (): number => Math.round(2 * step * random()) / step;
  const size = (): number => (random() < 0.1 ? 0.002 : Math.ceil(step * random()) / step);
  const shape = (): string => {
    const [x, y, a, b] = [number(), number(), size(), size()];
    return [
      `rectangle(${x - a}, ${y - b}, ${x + a}, ${y + b})`,
      `disc(${x}, ${y}, ${a})`,
      `ellipse(${x}, ${y}, ${a}, ${b})`,
      `polygon([${x}, ${y}], [${x - a}, ${y + b}], [${x + b}, ${y + a}])`,
    ][Math.floor(4 * random())];
  };
  return `(disc(1, 1, 1) + ${shape()} - ${shape()} ${"+-"[Math.floor(2 * random())]} ${shape()}) & rectangle(0, 0, ${1 + size()}, 3)\nregion core = ${shape()} + ${shape()}`;
}

test("random shapes are meshed to their exact areas", () => {
  const random = seededRandom(5);
  const failures: string[] = [];
  for (let trial = 0; trial < Number(process.env.TRIALS ?? 120); trial++) {
    const [text, family, n] = [randomText(random), families[trial % families.length].id, 1 + Math.floor(12 * random())];
    try {
      const geometry = readGeometry(text);
      const { borders } = planeDomain(geometry);
      const area = areaOf(borders.filter(({ right }) => !right));
      const core =
        areaOf(borders.filter(({ left }) => left === "core")) - areaOf(borders.filter(({ right }) => right === "core"));
      // Counting points checks the overlay itself.
      let inside = 0;
      for (let k = 0; k < 3600; k++) {
        const point = [(2 * (k + 0.5)) / 3600, 3 * ((k * 0.6180339887) % 1)];
        inside += Number(holds(geometry.shape, (figure) => isInFigure(figure, point)));
      }
      expect(Math.abs(inside / 600 - area)).toBeLessThan(0.04);
      expectExact(meshOf(text, family, n), area, core);
    } catch (error) {
      if (!(error instanceof InputError && /Nothing is left/.test(error.message)))
        failures.push(`${family}:${n} ${text}: ${error}`);
    }
  }
  expect(failures).toEqual([]);
});

test("vertices stay on ellipses and interfaces under local refinement, and through a saved mesh", () => {
  let mesh = meshOf("ellipse(0, 0, 2, 1)\nregion core = disc(0.2, 0, 0.5) + ellipse(-1, 0, 0.4, 0.2)");
  for (let step = 0; step < 3; step++) {
    const saved = fromExplicit(toExplicit(mesh));
    mesh = refineMesh(
      saved,
      [...Array(cellCount(saved)).keys()].filter((cell) => cell % 3 === step),
    );
    expectExact(mesh, 2 * PI, 0.33 * PI);
  }
});

test("what is left of each outline keeps its name", () => {
  const names = (text: string): string[] => meshOf(text).partNames.toSorted();
  expect(names("(ellipse(0,0,3,2) as outer - ellipse(0,0,2,1) as inner) & rectangle(0,0,4,4)")).toEqual([
    "bottom",
    "inner",
    "left",
    "outer",
  ]);
  expect(names("polygon([0,0], [0,1], [1,0], [0.5,0]) - disc(0,0,0.2)")).toEqual([
    "rim",
    "side1",
    "side2",
    "side3",
    "side4",
  ]);
  expect(names('"l-shape" & rectangle(-2, -2, 2, 0)')).toEqual(["bottom", "left", "notch", "right", "top"]);
});

test("a part's end is a vertex, and a test for one side takes no bit of the next", () => {
  const mesh = meshOf("part inlet where x < 1e-9\npart load where top and x > 0.37", "hexagon", 5);
  const xs = (part: string): number[] =>
    [...mesh.boundaryEdges]
      .filter((edge) => mesh.partNames[mesh.edgeParts[edge]] === part)
      .flatMap((edge) => [0, 1].map((end) => mesh.points[2 * mesh.edgeVertices[2 * edge + end]]));
  expect([Math.min(...xs("load")), Math.max(...xs("top")), Math.max(...xs("inlet"))]).toEqual([0.37, 0.37, 0]);
});

test("n counts cells along the longer side, later regions win, and shapes that touch in a point stay apart", () => {
  expect(cellCount(meshOf("rectangle(0, 0, 4, 1)", "quad", 8))).toBe(16);
  const { areas } = survey(meshOf("region a = rectangle(0, 0, 0.3, 1)\nregion b where y < 0.5", "quad", 4));
  for (const [name, area] of Object.entries({ a: 0.15, b: 0.5, domain: 0.35 }))
    expect(areas[name]).toBeCloseTo(area, 12);
  expect(piecesOf(meshOf("rectangle(0,0,1,1) + rectangle(1,1,2,2)"), "vertices").count).toBe(2);
});

describe("solids", () => {
  const solid = (text: string, family: string, n = 4) => {
    const mesh = buildRecipe({ family, n, domain: { text } });
    if (mesh.dimension !== 3) throw new Error("The mesh is plane.");
    return { ...mesh, volume: measureVolume(mesh).measure };
  };

  test.each(["cvt3d", "voronoi3d", "cube", "distorted-cube", "tetrahedron", "prism", "nonconvex3d"])(
    "%s fills Fichera's corner",
    (family) => {
      const { volume, partNames } = solid("box(-1,-1,-1, 1,1,1) - box(0,0,0, 2,2,2) as notch", family);
      expect(volume).toBeCloseTo(7, 9);
      expect(partNames.toSorted()).toEqual(["back", "bottom", "front", "left", "notch", "right", "top"]);
    },
  );

  test("grids fill any boxes, with parts and regions, and Voronoi cells say that they cannot", () => {
    const text =
      "box(0,0,0, 1,1,1) + box(1,0,0, 2,0.3,0.3)\nregion core = box(0,0,0, 0.4,1,1)\npart tip where right and x > 1.5";
    expect(solid(text, "distorted-cube")).toMatchObject({
      volume: expect.closeTo(1.09, 10),
      regionNames: ["core", "domain"],
      partNames: expect.arrayContaining(["tip", "right"]),
    });
    expect(() => solid(text, "cvt3d")).toThrow(/cvt3d family cannot be cut.*cube/);
  });

  test("any plane domain is extruded", () => {
    const text =
      "extrude(rectangle(0,0,2,1) - polygon([0.5,0.3], [1,0.3], [1,0.7]) as hole, 0.5)\nregion core = disc(1.5, 0.5, 0.3)";
    for (const family of ["prism", "cube"])
      expect(solid(text, family)).toMatchObject({
        volume: expect.closeTo(0.95, 10),
        regionNames: expect.arrayContaining(["core"]),
        partNames: ["left", "right", "bottom", "top", "back", "front", "hole"],
      });
    expect(() => solid(text, "tetrahedron")).toThrow(/choose prism/);
    expect(() => meshOf(text)).toThrow(/needs a 3D mesh/);
  });
});
