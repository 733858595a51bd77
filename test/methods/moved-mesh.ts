import { toExplicit } from "../../src/mesh/plane/explicit";

/** A mesh scaled and turned about the origin, as a file would bring it: with its parts' names and without their curves. */
export function movedMesh(mesh, scale, angle) {
  const { points } = mesh;
  const [c, s] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  const moved = points.map((x, i) => (i % 2 === 0 ? c * x - s * points[i + 1] : s * points[i - 1] + c * x));
  return toExplicit({ ...mesh, points: moved, edgeCurves: new Map() });
}
