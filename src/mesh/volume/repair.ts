// Mends polyhedra in place. Each repair returns how many things it changed.
import { InputError } from "../../base/errors";
import { withoutRepeats } from "../plane/repair";
import { faceKey } from "./shapes";
import { type OpenFace, Shell } from "./shell";
import { areaVector, boundsOf, distance, dot, enclosedVolume, longestSide, minus, norm, plus, vectorAt } from "./space";
import { contactTolerance, edgeError } from "./validate";
import { Welder } from "./weld";

type Cells = number[][][];

/** The number of each vertex after merging, or −1 if it is unused. Vertices that a short edge joins stay distinct. */
export function weldPolyhedra(points: number[], cells: Cells): { points: number[]; numbers: Int32Array } {
  const numbers = new Int32Array(points.length / 3).fill(-1);
  let shortest = Infinity;
  for (const loops of cells) {
    for (const loop of loops) {
      for (const [i, vertex] of loop.entries()) {
        numbers[vertex] = 0;
        shortest = Math.min(shortest, distance(points, vertex, loop[(i + 1) % loop.length]) || Infinity);
      }
    }
  }
  const size = longestSide(boundsOf(points.filter((_, i) => numbers[Math.floor(i / 3)] === 0)));
  if (!(size > 1e-30)) throw new InputError("All the vertices lie at one point.");
  const welder = new Welder(Math.max(1e-14 * size, Math.min(2e-6 * size, shortest / 4)));
  for (let vertex = 0; vertex < numbers.length; vertex++)
    if (numbers[vertex] === 0) numbers[vertex] = welder.add(points, vertex);
  return { points: welder.points, numbers };
}

/** Drops repeated vertices, and the faces that this leaves flat, as in a hexahedron collapsed to a wedge. */
export function dropRepeats(cells: Cells): number {
  let count = 0;
  for (const [cell, loops] of cells.entries()) {
    const shorter = loops.map(withoutRepeats);
    if (shorter.every((loop, i) => loop.length === loops[i].length)) continue;
    cells[cell] = shorter.filter((loop) => new Set(loop).size > 2);
    count++;
  }
  return count;
}

/** Turns a cell's faces to agree with each other and to look outwards. A cell with a cavity has several shells. */
export function orientFaces(points: number[], loops: number[][], cell: number): number {
  const stride = points.length / 3;
  const users = new Map<number, { face: number; isRising: boolean }[]>();
  for (const [face, loop] of loops.entries()) {
    for (const [i, from] of loop.entries()) {
      const to = loop[(i + 1) % loop.length];
      const key = Math.min(from, to) * stride + Math.max(from, to);
      const user = { face, isRising: from < to };
      if (!users.get(key)?.push(user)) users.set(key, [user]);
    }
  }
  const links = loops.map((): { other: number; agrees: boolean }[] => []);
  for (const [key, [first, second, third]] of users) {
    if (!second || third)
      throw edgeError(
        points,
        cell,
        third ? "has more than two faces" : "is open",
        Math.floor(key / stride),
        key % stride,
      );
    links[first.face].push({ other: second.face, agrees: first.isRising !== second.isRising });
    links[second.face].push({ other: first.face, agrees: first.isRising !== second.isRising });
  }
  const signs = new Int8Array(loops.length);
  const shells: { faces: number[]; volume: number }[] = [];
  for (let start = 0; start < loops.length; start++) {
    if (signs[start] !== 0 || loops[start].length < 3) continue;
    signs[start] = 1;
    const faces = [start];
    for (const face of faces) {
      for (const { other, agrees } of links[face]) {
        if (signs[other] !== 0) continue;
        signs[other] = agrees ? signs[face] : -signs[face];
        faces.push(other);
      }
    }
    shells.push({
      faces,
      volume: enclosedVolume(
        points,
        faces.map((face) => (signs[face] > 0 ? loops[face] : loops[face].toReversed())),
      ),
    });
  }
  let count = 0;
  for (const [i, { faces, volume }] of shells.sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume)).entries()) {
    const inverted = faces.filter((face) => signs[face] * volume * (i === 0 ? 1 : -1) < 0);
    for (const face of inverted) loops[face].reverse();
    count += inverted.length;
  }
  return count;
}

function openShell(points: number[], cells: Cells): Shell | undefined {
  const open = new Map<string, OpenFace>();
  for (const [cell, loops] of cells.entries()) {
    for (const loop of loops) {
      const key = faceKey(loop);
      if (!open.delete(key)) open.set(key, { cell, loop });
    }
  }
  return open.size > 0 ? new Shell(points, [...open.values()], contactTolerance(points)) : undefined;
}

/** Adds each vertex that lies on an edge of an open face to all the faces along that edge. */
export function insertHangingVertices(points: number[], cells: Cells): number {
  const shell = openShell(points, cells);
  const tolerance = contactTolerance(points);
  const stride = points.length / 3;
  const between = new Map<number, number[]>();
  const hanging = new Set<number>();
  for (const { cell, loop } of shell?.faces ?? []) {
    for (const [i, from] of loop.entries()) {
      const to = loop[(i + 1) % loop.length];
      if (!shell || between.has(from * stride + to)) continue;
      const [start, end] = [vectorAt(points, from), vectorAt(points, to)];
      const edge = minus(end, start);
      const shareOf = (vertex: number): number => dot(minus(vectorAt(points, vertex), start), edge) / dot(edge, edge);
      const isOnEdge = (vertex: number): boolean => {
        const share = shareOf(vertex);
        const reach = Math.min(tolerance, 1e-3 * norm(edge) * Math.min(share, 1 - share));
        return (
          reach > 0 &&
          norm(minus(vectorAt(points, vertex), plus(start, edge, share))) <= reach &&
          !cells[cell].some((face) => face.includes(vertex))
        );
      };
      const nodes = [...new Set(shell.near(start, end).flatMap((face) => shell.faces[face].loop))]
        .filter(isOnEdge)
        .sort((a, b) => shareOf(a) - shareOf(b));
      between.set(from * stride + to, nodes).set(to * stride + from, nodes.toReversed());
      for (const node of nodes) hanging.add(node);
    }
  }
  for (const loops of hanging.size > 0 ? cells : [])
    for (const [face, loop] of loops.entries())
      loops[face] = loop.flatMap((from, i) => [
        from,
        ...(between.get(from * stride + loop[(i + 1) % loop.length]) ?? []),
      ]);
  return hanging.size;
}

/** Replaces each face that smaller faces of its neighbours cover, as in an octree, by those. */
export function splitHangingFaces(points: number[], cells: Cells): number {
  const shell = openShell(points, cells);
  if (!shell) return 0;
  const { faces } = shell;
  const covers = new Map<number, number[]>();
  for (const face of faces.keys()) {
    const { facing } = shell.probe(face);
    if (facing !== undefined && !covers.get(facing)?.push(face)) covers.set(facing, [face]);
  }
  const areaOf = (face: number): number => norm(areaVector(points, faces[face].loop));
  let count = 0;
  for (const [face, pieces] of covers) {
    const { cell, loop } = faces[face];
    const area = pieces.reduce((sum, piece) => sum + areaOf(piece), 0);
    const corners = new Set(pieces.flatMap((piece) => faces[piece].loop));
    if (pieces.length < 2 || Math.abs(area / areaOf(face) - 1) > 1e-4 || !loop.every((vertex) => corners.has(vertex)))
      continue;
    cells[cell].splice(
      cells[cell].indexOf(loop as number[]),
      1,
      ...pieces.map((piece) => faces[piece].loop.toReversed()),
    );
    count++;
  }
  return count;
}
