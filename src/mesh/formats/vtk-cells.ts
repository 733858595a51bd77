import { InputError } from "../../base/errors";
import { cubeFaces, standardFaces } from "../volume/shapes";
import { enclosedVolume } from "../volume/space";
import { HIGH_ORDER_NOTE, type RawMesh } from "./raw";

export const VTK_TRIANGLE_STRIP = 6;
export const VTK_POLYGON = 7;
export const VTK_POLYHEDRON = 42;
const VTK_PIXEL = 8;
const VTK_VOXEL = 11;
const VTK_CONVEX_POINT_SET = 41;
const LINEAR = new Set([5, VTK_POLYGON, 9]);
const POINTS_AND_LINES = new Set([0, 1, 2, 3, 4, 21, 35, 68, 75]);
/** The corners of quadratic, Lagrange and Bézier cells, which come first. */
const CORNERS = new Map([
  [22, 3],
  [34, 3],
  [69, 3],
  [76, 3],
  [23, 4],
  [28, 4],
  [30, 4],
  [70, 4],
  [77, 4],
]);
const QUADRATIC_POLYGON = 36;

/** Tetrahedra, pyramids, wedges, hexahedra, and pentagonal and hexagonal prisms, by their corners. */
const SOLID_TYPES = {
  4: [10, 24, 71, 78],
  5: [14, 27, 37, 74, 81],
  6: [13, 26, 31, 32, 73, 80],
  8: [VTK_VOXEL, 12, 25, 29, 33, 72, 79],
  10: [15],
  12: [16],
};
const SOLID_CORNERS = new Map(
  Object.entries(SOLID_TYPES).flatMap(([corners, types]) => types.map((type) => [type, Number(corners)] as const)),
);

const nextCell = (raw: RawMesh): string => `Cell ${raw.cells.length + (raw.solids?.length ?? 0) + 1} (counting from 1)`;

export function addSolid(raw: RawMesh, faces: number[][]): void {
  raw.solids ??= [];
  raw.solids.push(faces);
}

/** The faces of a polyhedron from their number and then each one's size and vertices. */
export function splitFaceStream(raw: RawMesh, stream: number[]): number[][] {
  const faces: number[][] = [];
  let at = 1;
  for (; faces.length < stream[0] && stream[at] >= 0 && at + stream[at] < stream.length; at += stream[at] + 1)
    faces.push(stream.slice(at + 1, at + 1 + stream[at]));
  if (faces.length === stream[0] && at === stream.length) return faces;
  throw new InputError(
    `${nextCell(raw)} is a polyhedron whose list of faces does not have the length that it announces.`,
  );
}

function addStandardSolid(raw: RawMesh, type: number, vertices: number[], corners: number): void {
  if (vertices.length < corners)
    throw new InputError(
      `${nextCell(raw)} has ${vertices.length} vertices, and its VTK type ${type} needs ${corners}.`,
    );
  if (vertices.length > corners) raw.notes = [HIGH_ORDER_NOTE];
  const faces = (type === VTK_VOXEL ? cubeFaces : standardFaces)(vertices.slice(0, corners));
  // Programs differ on which way a wedge winds, so neither way is a fault.
  if (corners === 6 && enclosedVolume(raw.points, faces) < 0) for (const face of faces) face.reverse();
  addSolid(raw, faces);
}

/** A polyhedron's vertices are its stream of faces. */
export function addVtkCell(raw: RawMesh, type: number, vertices: number[]): void {
  const corners = SOLID_CORNERS.get(type);
  if (corners) addStandardSolid(raw, type, vertices, corners);
  else if (type === VTK_POLYHEDRON) addSolid(raw, splitFaceStream(raw, vertices));
  else if (type === VTK_CONVEX_POINT_SET)
    throw new InputError(`${nextCell(raw)} is a convex point set, which lists no faces: save it as a polyhedron.`);
  else if (LINEAR.has(type)) raw.cells.push(vertices);
  else if (type === VTK_PIXEL) raw.cells.push([0, 1, 3, 2].map((i) => vertices[i]));
  else if (type === VTK_TRIANGLE_STRIP) {
    for (let i = 2; i < vertices.length; i++)
      raw.cells.push([vertices[i - 2 + (i % 2)], vertices[i - 1 - (i % 2)], vertices[i]]);
  } else if (CORNERS.has(type) || type === QUADRATIC_POLYGON) {
    raw.cells.push(vertices.slice(0, CORNERS.get(type) ?? vertices.length / 2));
    raw.notes = [HIGH_ORDER_NOTE];
  } else if (!POINTS_AND_LINES.has(type)) {
    throw new InputError(`${nextCell(raw)} has the unknown VTK type ${type}.`);
  }
}

/** Cuts a list of vertices into cells, given where each cell ends. */
export function splitAtEnds(connectivity: number[], ends: number[], item = "cell"): number[][] {
  return ends.map((end, i) => {
    const start = i > 0 ? ends[i - 1] : 0;
    if (!(end >= start && end <= connectivity.length))
      throw new InputError(`The offset of ${item} ${i + 1} (counting from 1) does not fit the connectivity.`);
    return connectivity.slice(start, end);
  });
}
