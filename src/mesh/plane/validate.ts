import { formatPoint, InputError } from "../../base/errors";
import { Outline } from "../spatial";
import {
  boundingBox,
  boxSize,
  contains,
  crossing,
  diameter,
  isSound,
  length,
  type Polygon,
  selfContact,
  signedArea,
} from "./geometry";
import {
  boundarySegment,
  cellBeside,
  cellCount,
  MAX_CELL_VERTICES,
  overlapError,
  polygonOf,
  type Topology,
} from "./mesh";

export function validateCell(polygon: Polygon, cell: number): void {
  const name = `Cell ${cell + 1} (counting from 1)`;
  if (polygon.length > 2 * MAX_CELL_VERTICES) {
    throw new InputError(`${name} has ${polygon.length / 2} vertices, and the limit is ${MAX_CELL_VERTICES}.`);
  }
  if (isSound(polygon)) return;
  const contact = polygon.length > 6 ? selfContact(polygon) : undefined;
  const isClockwise = signedArea(polygon) < -1e-12 * diameter(polygon) ** 2;
  const fault = contact
    ? `crosses or touches itself at ${formatPoint(...contact)}`
    : isClockwise
      ? "is inside out"
      : "has no area";
  throw new InputError(`${name} ${fault}: mend its vertices or remove it.`, { outlines: [Array.from(polygon)] });
}

/** Throws an InputError that names and shows the first cell that is tangled or overlaps another. */
export function validateMesh(mesh: Topology): void {
  for (let cell = 0; cell < cellCount(mesh); cell++) validateCell(polygonOf(mesh, cell), cell);
  validateBoundary(mesh);
}

/**
 * Sound cells that agree on their edges cover each point as often as the boundary winds about it. So they overlap only
 * if the boundary crosses itself or winds twice, and the inside need not be searched.
 */
export function validateBoundary(mesh: Topology): void {
  const outline = new Outline(Array.from(mesh.boundaryEdges, (edge) => boundarySegment(mesh, edge)));
  const tolerance = 1e-9 * boxSize(boundingBox(mesh.points));
  for (const [i, segment] of outline.segments.entries()) {
    const cell = cellBeside(mesh, mesh.boundaryEdges[i]);
    const crossed = outline
      .near(boundingBox(segment))
      .find((j) => j > i && crossing(segment, outline.segments[j], tolerance));
    if (crossed !== undefined) throw overlapError(mesh, cell, cellBeside(mesh, mesh.boundaryEdges[crossed]));

    const [ax, ay, bx, by] = segment;
    const size = length(bx - ax, by - ay);
    if (size < 100 * tolerance) continue;
    const x = (ax + bx) / 2 - (3 * tolerance * (by - ay)) / size;
    const y = (ay + by) / 2 + (3 * tolerance * (bx - ax)) / size;
    if (outline.winding(x, y) < 2) continue;
    for (let other = 0; other < cellCount(mesh); other++) {
      if (other !== cell && contains(polygonOf(mesh, other), x, y)) throw overlapError(mesh, cell, other);
    }
  }
}
