// Meshes of boxes that are added and cut out, and of extruded plane domains.
import { InputError } from "../../base/errors";
import {
  BOX_PARTS,
  type Figure,
  figuresOf,
  type Geometry,
  holds,
  nameBetween,
  type ShapeTree,
} from "../domain/geometry";
import { isInFigure, withParts, withRegions } from "../domain/names";
import { planeDomain } from "../domain/plane-domain";
import { generateMesh } from "../plane/generate/generate";
import { checkedOptions, type Recipe } from "../plane/generate/recipe";
import { refuseTooManyPolyhedra } from "./assemble";
import { extrude } from "./extrude";
import type { Block } from "./family";
import { generateVolume } from "./generate";
import { AXES, areaVector, type Bounds, byAxis, longestSide, mainAxis, meanOf, type Vector } from "./space";
import { type VolumeMesh, verticesOfFace } from "./volume-mesh";

const GRIDS = "cube, distorted-cube, tetrahedron, prism or nonconvex3d";
/** The plane family whose prisms stand for a family in space. */
const BASES: Record<string, string | undefined> = { prism: "triangle", cube: "quad" };

const contains = (shape: ShapeTree, point: Vector): boolean => holds(shape, (figure) => isInFigure(figure, point));

function boxesOf(shape: ShapeTree): Bounds[] {
  return figuresOf(shape).map((figure) => {
    if (figure.kind === "box") return figure;
    throw new InputError(
      "In space only boxes can be combined, and only boxes cut their regions: combine plane shapes inside one extrude(…).",
    );
  });
}

/** The planes of the boxes' faces along each axis. Those that differ by rounding are one. */
function wallsOf(boxes: Bounds[]): number[][] {
  const tolerance = 1e-9 * longestSide(boxes[0]);
  return AXES.map((axis) =>
    boxes
      .flatMap(({ low, high }) => [low[axis], high[axis]])
      .sort((a, b) => a - b)
      .filter((at, i, all) => i === 0 || at - all[i - 1] > tolerance),
  );
}

/** The box around what is left of the shape. */
function boundsOf(shape: ShapeTree): Bounds {
  const walls = wallsOf(boxesOf(shape));
  refuseTooManyPolyhedra(walls.reduce((count, { length }) => count * (length - 1), 1));
  const bounds = { low: byAxis(() => Infinity), high: byAxis(() => -Infinity) };
  const [xs, ys, zs] = walls.map((along) => along.slice(1).map((end, i) => [along[i], end]));
  for (const brick of xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z])))) {
    const middle = byAxis((axis) => (brick[axis][0] + brick[axis][1]) / 2);
    if (!contains(shape, middle)) continue;
    bounds.low = byAxis((axis) => Math.min(bounds.low[axis], brick[axis][0]));
    bounds.high = byAxis((axis) => Math.max(bounds.high[axis], brick[axis][1]));
  }
  if (bounds.low[0] < Infinity) return bounds;
  throw new InputError("Nothing is left of the domain: move its boxes, or change how they are combined.");
}

/** Voronoi cells fill one box, less one other. */
function blockWithCavity({ shape, regions }: Geometry, bounds: Bounds, family: string): Block {
  if (regions.some((region) => region.shape))
    throw new InputError(`The ${family} family cannot be cut along a region: choose ${GRIDS}.`);
  if (shape.kind === "box") return bounds;
  if (shape.kind !== "combination" || shape.operator !== "-" || shape.left.kind !== "box" || shape.right.kind !== "box")
    throw new InputError(`The ${family} family fills only a box, or a box with one other cut out: choose ${GRIDS}.`);
  const cut = shape.right;
  const low = byAxis((axis) => Math.max(bounds.low[axis], cut.low[axis]));
  const high = byAxis((axis) => Math.min(bounds.high[axis], cut.high[axis]));
  return AXES.every((axis) => low[axis] < high[axis]) ? { ...bounds, cavity: { low, high } } : bounds;
}

function withFaceNames(mesh: VolumeMesh, nameOf: (face: number) => string): VolumeMesh {
  const names = Array.from(mesh.boundaryFaces, nameOf);
  const partNames = [...new Set(names)];
  const faceParts = mesh.faceParts.slice();
  for (const [i, face] of mesh.boundaryFaces.entries()) faceParts[face] = partNames.indexOf(names[i]);
  return { ...mesh, partNames, faceParts };
}

function meshOfBoxes(recipe: Recipe, geometry: Geometry): VolumeMesh {
  const { shape, regions } = geometry;
  const bounds = boundsOf(shape);
  const step = 1e-8 * longestSide(bounds);
  const walls = wallsOf([shape, ...regions.flatMap((region) => region.shape ?? [])].flatMap(boxesOf)).map(
    (along, axis) => along.filter((at) => at > bounds.low[axis] + step && at < bounds.high[axis] - step),
  );
  const block = ["cvt3d", "voronoi3d"].includes(recipe.family)
    ? blockWithCavity(geometry, bounds, recipe.family)
    : { ...bounds, bricks: { walls, isFilled: (point: Vector) => contains(shape, point) } };
  const mesh = generateVolume(recipe, block);
  return withFaceNames(mesh, (face) => {
    const loop = verticesOfFace(mesh, face);
    const [middle, axis] = [meanOf(mesh.points, loop), mainAxis(areaVector(mesh.points, loop))];
    const beside = (shift: number) => (figure: Figure) => isInFigure(figure, middle.with(axis, middle[axis] + shift));
    return nameBetween(shape, [beside(-step), beside(step)], (box) => BOX_PARTS[2 * axis + Number(beside(-step)(box))]);
  });
}

function meshOfExtrusion(recipe: Recipe, geometry: Geometry, base?: Recipe): VolumeMesh {
  const { shape } = geometry;
  const family = BASES[recipe.family];
  if (!family)
    throw new InputError(
      `The ${recipe.family} family fills only boxes: choose prism, which extrudes any plane family, or cube.`,
    );
  checkedOptions(recipe, { id: recipe.family, options: [] });
  const regions = geometry.regions.filter((region) => region.shape);
  const floor = planeDomain({ shape: shape.kind === "extrusion" ? shape.base : shape, parts: [], regions });
  const corners = floor.loops.flat().map(({ at }) => at);
  const sides = [0, 1].map(
    (axis) => Math.max(...corners.map((at) => at[axis])) - Math.min(...corners.map((at) => at[axis])),
  );
  const height = shape.kind === "extrusion" ? shape.height : Math.min(...sides);
  const cellsAlong = (side: number): number =>
    Math.max(1, Math.round((recipe.n * side) / Math.max(height, floor.unit)));
  const plane = generateMesh(base ?? { ...recipe, family, n: cellsAlong(floor.unit) }, floor);
  const mesh = extrude(plane, base ? recipe.n : cellsAlong(height), 0, height);
  return shape.kind === "extrusion" && shape.name ? withFaceNames(mesh, () => shape.name as string) : mesh;
}

/** There are n cells along the longest side. With a `base`, there are n layers of its cells. */
export function generateSolid(recipe: Recipe, geometry: Geometry, base?: Recipe): VolumeMesh {
  const { shape, parts, regions } = geometry;
  const isOfBoxes = figuresOf(shape).some(({ kind }) => kind === "box");
  if (isOfBoxes && base) throw new InputError("Boxes take no base mesh: write the domain as extrude(SHAPE, height).");
  const mesh = isOfBoxes ? meshOfBoxes(recipe, geometry) : meshOfExtrusion(recipe, geometry, base);
  return withRegions(withParts(mesh, parts), regions, !isOfBoxes);
}
