// Figures of a coupled flow that its applications ask for.

import { dot, total } from "../../linalg/dense/vector";
import { boundingBox } from "../../mesh/plane/geometry";
import { cellCount, verticesOf } from "../../mesh/plane/mesh";
import type { Problem } from "../../problem/method";
import type { Layout } from "../../vem/assembly/layout";
import type { HmElement } from "../../vem/spaces/hm-element";
import type { Space } from "../../vem/spaces/space";
import { traceOn } from "../../vem/spaces/traces";
import type { InterfaceSide, Unknown } from "./forms";
import { isFluid } from "./regions";

const atEnds = (layout: Layout<Unknown>, name: Unknown, { stream, side }: InterfaceSide, x: Float64Array): number[] =>
  [side.start, side.end].map((place) => x[layout.dof(name, "vertex", stream.cell.vertex(place))]);

/** From the fluid into the porous medium. The flux between two vertices is the difference of χ. */
export const interfaceFlux = (layout: Layout<Unknown>, sides: readonly InterfaceSide[], x: Float64Array): number =>
  total(sides.map((at) => at.side.sign * dot(atEnds(layout, "u", at, x), [-1, 1])));

/** The mean of φ on the interface. */
export function interfacePressure(
  layout: Layout<Unknown>,
  sides: readonly InterfaceSide[],
  x: Float64Array,
): number | undefined {
  const lengths = sides.map(({ side }) => side.length);
  if (lengths.length === 0) return undefined;
  return (
    dot(
      lengths,
      sides.map((at) => total(atEnds(layout, "phi", at, x)) / 2),
    ) / total(lengths)
  );
}

/** The free fluid's flux across the horizontal line through the centre, over the range of χ on the outer boundary. */
export function channelShare(
  { mesh, cells }: Problem,
  layout: Layout<Unknown>,
  space: Space<HmElement>,
  x: Float64Array,
): number | undefined {
  const [, bottom, , top] = boundingBox(mesh.points);
  const middle = (bottom + top) / 2;
  const isAbove = (vertex: number): boolean => mesh.points[2 * vertex + 1] > middle;
  let flux = 0;
  for (let index = 0; index < cellCount(mesh); index++) {
    const vertices = verticesOf(mesh, index);
    if (!isFluid(mesh, index) || vertices.every(isAbove) || !vertices.some(isAbove)) continue;
    const cell = cells.at(index);
    for (const side of cell.sides) {
      const [from, to] = [side.from[1], side.to[1]];
      if (from > middle === to > middle) continue;
      const trace = traceOn(space.on(cell), side, side.at([(middle - from) / (to - from)]));
      flux += side.sign * Math.sign(to - from) * dot(trace.data, layout.gather("u", index, x));
    }
  }
  let [least, most] = [Infinity, -Infinity];
  for (const edge of mesh.boundaryEdges) {
    for (const vertex of mesh.edgeVertices.subarray(2 * edge, 2 * edge + 2)) {
      const dof = layout.dof("u", "vertex", vertex);
      if (dof >= 0) [least, most] = [Math.min(least, x[dof]), Math.max(most, x[dof])];
    }
  }
  return most > least ? Math.abs(flux) / (most - least) : undefined;
}
