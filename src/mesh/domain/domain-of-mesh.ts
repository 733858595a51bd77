// The domain that a mesh fills, so that another family can fill it.
import { boundaryLoops } from "../plane/boundary";
import { angleOn, boundingBox, boxSize, type Circle, length, pointAt, type Segment } from "../plane/geometry";
import type { Mesh } from "../plane/mesh";
import type { Corner, Domain } from "./domain";

/** Edges on one circle are joined into arcs of up to this many radians. */
const WIDEST_ARC = 1.6;
const TOLERANCE = 1e-9;

const sideFrom = (a: Corner, b: Corner): Segment => [...a.at, ...b.at];
const sameCurve = (a?: Circle, b?: Circle): boolean => a?.x === b?.x && a?.y === b?.y && a?.radius === b?.radius;

function runsStraight({ at: a }: Corner, { at: b }: Corner, { at: c }: Corner): boolean {
  const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]];
  return Math.abs(ux * vy - uy * vx) < TOLERANCE * (ux * vx + uy * vy);
}

/** Drops the vertices that are no corner of the shape and no end of a part. */
function cornersOf(loop: Corner[]): Corner[] {
  const isPassed = (corner: Corner, i: number): boolean => {
    const [before, after] = [loop.at(i - 1) as Corner, loop[(i + 1) % loop.length]];
    const isAlike = before.part === corner.part && sameCurve(before.curve, corner.curve);
    return isAlike && (!!corner.curve || runsStraight(before, corner, after));
  };
  const passed = loop.map(isPassed);
  const first = Math.max(0, passed.indexOf(false));
  const kept = [loop[first]];
  for (let k = 1; k < loop.length; k++) {
    const i = (first + k) % loop.length;
    const { curve } = loop[i];
    const arc = sideFrom(kept[kept.length - 1], loop[(i + 1) % loop.length]);
    if (!passed[i] || (curve && Math.abs(angleOn(curve, arc)) > WIDEST_ARC)) kept.push(loop[i]);
  }
  return kept;
}

/** With its named parts, its arcs and a straight slit. It is not checked, and its loops may touch. */
export function domainOfMesh(mesh: Mesh): Domain {
  const unit = boxSize(boundingBox(mesh.points));
  const isOn = ({ x, y, radius }: Circle, vertex: number): boolean =>
    Math.abs(length(mesh.points[2 * vertex] - x, mesh.points[2 * vertex + 1] - y) - radius) < TOLERANCE * radius;
  let slit: Segment | undefined;
  const outerFirst = boundaryLoops(mesh).sort((a, b) => Number(a.isHole) - Number(b.isHole));
  const loops = outerFirst.map(({ edges, vertices }) => {
    const loop = cornersOf(
      edges.map((edge, i): Corner => {
        const curve = mesh.edgeCurves.get(edge);
        const isArc = curve && isOn(curve, vertices[i]) && isOn(curve, vertices[(i + 1) % vertices.length]);
        return {
          at: pointAt(mesh.points, vertices[i]),
          part: mesh.partNames[mesh.edgeParts[edge]],
          ...(isArc && { curve }),
        };
      }),
    );
    const around = (i: number): [Corner, Corner, Corner] => [
      loop.at(i - 1) as Corner,
      loop[i],
      loop[(i + 1) % loop.length],
    ];
    const tip = loop.findIndex((_, i) => {
      const [mouth, end, back] = around(i);
      return mouth.part === "slit" && end.part === "slit" && String(mouth.at) === String(back.at);
    });
    if (tip < 0 || slit) return loop;
    const [mouth, end] = around(tip);
    slit = sideFrom(mouth, end);
    return loop.filter((corner) => corner !== mouth && corner !== end);
  });
  return { loops, unit, ...(slit && { slit }) };
}

/** Each part's length and moments, which do not depend on how its sides are divided. */
function momentsOf({ loops, slit }: Domain): Map<string, number[]> {
  const moments = new Map<string, number[]>();
  const add = (part: string, [ax, ay, bx, by]: Segment, curve?: Circle): void => {
    const size = curve ? curve.radius * Math.abs(angleOn(curve, [ax, ay, bx, by])) : length(bx - ax, by - ay);
    const [x, y] = curve ? [curve.x, curve.y] : [(ax + bx) / 2, (ay + by) / 2];
    const sums = moments.get(part) ?? [0, 0, 0];
    moments.set(part, [sums[0] + size, sums[1] + size * x, sums[2] + size * y]);
  };
  for (const loop of loops)
    for (const [i, corner] of loop.entries())
      add(corner.part, sideFrom(corner, loop[(i + 1) % loop.length]), corner.curve);
  if (slit) add("slit", slit);
  return moments;
}

export function haveSameBoundary(a: Domain, b: Domain): boolean {
  const [own, other] = [a, b].map(momentsOf);
  const isClose = (part: string, sums: number[]): boolean =>
    sums.every((sum, i) => {
      const scale = Math.abs(sum) + sums[0] * (i > 0 ? sums[0] : 0);
      return Math.abs(sum - (other.get(part)?.[i] ?? Number.NaN)) <= TOLERANCE * scale;
    });
  return own.size === other.size && [...own].every(([part, sums]) => isClose(part, sums));
}
