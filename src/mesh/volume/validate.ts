import { formatPoint, InputError } from "../../base/errors";
import { selfContact } from "../plane/geometry";
import { MAX_CELL_VERTICES } from "../plane/mesh";
import { Shell } from "./shell";
import {
  areaVector,
  boundsOf,
  diameterOf,
  dot,
  enclosedVolume,
  flatten,
  longestSide,
  meanOf,
  minus,
  norm,
  vectorAt,
} from "./space";
import { type Polyhedra, type VolumeTopology } from "./volume-mesh";

type Loops = Polyhedra["cells"][number];

/** How far off its plane a face may be: a few times what rounding the coordinates to six digits does. */
function planeTolerance(points: ArrayLike<number>): number {
  const bounds = boundsOf(points);
  const size = longestSide(bounds);
  const largest = Math.max(size, ...bounds.low.map(Math.abs), ...bounds.high.map(Math.abs));
  return Math.min(2e-5 * largest, 1e-3 * size);
}

/** Points this near count as touching. */
export const contactTolerance = (points: ArrayLike<number>): number => planeTolerance(points) / 10;

/** The largest distance of a loop's vertices from their mean plane. */
export function warpOf(points: ArrayLike<number>, loop: readonly number[], normal = areaVector(points, loop)): number {
  const middle = meanOf(points, loop);
  return (
    loop.reduce((most, vertex) => Math.max(most, Math.abs(dot(normal, minus(vectorAt(points, vertex), middle)))), 0) /
    norm(normal)
  );
}

export function edgeError(
  points: ArrayLike<number>,
  cell: number,
  fault: string,
  from: number,
  to: number,
): InputError {
  const [start, end] = [from, to].map((vertex) => formatPoint(...vectorAt(points, vertex)));
  return new InputError(
    `Cell ${cell + 1} (counting from 1) ${fault} at the edge from ${start} to ${end}: mend its faces.`,
  );
}

function validateFace(points: ArrayLike<number>, loop: readonly number[], tolerance: number, name: () => string): void {
  const fail = (fault: string): never => {
    throw new InputError(`${name()} ${fault}.`);
  };
  if (loop.length < 3) fail("has fewer than three vertices");
  const normal = areaVector(points, loop);
  const diameter = diameterOf(points, loop);
  if (!(norm(normal) > 1e-14 * diameter ** 2)) fail("has no area: mend its vertices");
  if (loop.length === 3) return;
  const warp = warpOf(points, loop, normal);
  if (warp > tolerance) {
    const share = Number(((100 * warp) / diameter).toPrecision(2));
    fail(
      `is not planar, as a vertex near ${formatPoint(...meanOf(points, loop))} lies ${Number(warp.toPrecision(2))} off its plane (${share}% of its diameter): split it into triangles`,
    );
  }
  if (selfContact(flatten(points, loop, normal))) fail("crosses or touches itself: mend its vertices");
}

export function refuseHugeCell(loops: Loops, cell: number): void {
  const corners = loops.reduce((sum, loop) => sum + loop.length, 0);
  if (corners > 6 * MAX_CELL_VERTICES || loops.some((loop) => loop.length > MAX_CELL_VERTICES))
    throw new InputError(
      `Cell ${cell + 1} (counting from 1) is too large: the limits are ${3 * MAX_CELL_VERTICES} edges in a cell and ${MAX_CELL_VERTICES} in a face.`,
    );
}

/** Throws an InputError that names the first cell that is open or inside out, or the first face that is not a planar polygon. */
export function validatePolyhedra(points: ArrayLike<number>, cells: Polyhedra["cells"]): void {
  const tolerance = planeTolerance(points);
  const stride = points.length / 3;
  for (const [cell, loops] of cells.entries()) {
    refuseHugeCell(loops, cell);
    const sides = new Set<number>();
    for (const [face, loop] of loops.entries()) {
      validateFace(points, loop, tolerance, () => `Face ${face + 1} of cell ${cell + 1} (counting from 1)`);
      for (const [i, from] of loop.entries()) {
        const to = loop[(i + 1) % loop.length];
        if (sides.has(from * stride + to)) throw edgeError(points, cell, "has an inverted or repeated face", from, to);
        sides.add(from * stride + to);
      }
    }
    for (const side of sides) {
      const [from, to] = [Math.floor(side / stride), side % stride];
      if (!sides.has(to * stride + from)) throw edgeError(points, cell, "is open", from, to);
    }
    const volume = loops.length > 3 ? enclosedVolume(points, loops) : 0;
    const least = loops.length > 3 ? 1e-13 * diameterOf(points, loops[0]) ** 3 : 0;
    if (!(volume > least))
      throw new InputError(
        `Cell ${cell + 1} (counting from 1) ${volume < -least ? "is inside out" : "has no volume"}: mend its vertices or remove it.`,
      );
  }
}

/** Sound cells that agree on their faces cover each point as often as the boundary winds about it, so only that is searched. */
export function validateShell(mesh: VolumeTopology, { allowsCracks }: { allowsCracks: boolean }): void {
  if (mesh.boundaryFaces.length === 0) throw new InputError("The mesh has no boundary, so its cells overlap.");
  const shell = Shell.of(mesh, contactTolerance(mesh.points));
  const { faces } = shell;
  for (const [face, { cell }] of faces.entries()) {
    const { facing, depth, point } = shell.probe(face);
    if (depth > 1)
      throw new InputError(
        `Cell ${cell + 1} (counting from 1) overlaps another at ${formatPoint(...point)}: remove one or move its vertices.`,
      );
    if (facing !== undefined && !allowsCracks)
      throw new InputError(
        `Cells ${cell + 1} and ${faces[facing].cell + 1} (counting from 1) touch at ${formatPoint(...point)} with faces that do not match: make the mesh conforming.`,
      );
  }
}
