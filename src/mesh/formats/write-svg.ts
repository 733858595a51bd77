import { arcOf } from "../plane/arcs";
import { boundingBox, boxSize } from "../plane/geometry";
import { edgeCount, type Mesh } from "../plane/mesh";

const SIDE = 800;
const MARGIN = 4;
/** Some programs refuse a very long attribute. */
const EDGES_PER_PATH = 2000;

/** A line drawing: each edge once, the boundary thicker, and curved edges as true arcs. */
export function* writeSvg(mesh: Mesh): Generator<string> {
  const { points, edgeVertices, edgeCells } = mesh;
  const box = boundingBox(points);
  const scale = SIDE / boxSize(box);
  const round = (length: number): number => Number((scale * length).toFixed(3));
  const at = (vertex: number): string =>
    `${round(points[2 * vertex] - box[0])} ${round(box[3] - points[2 * vertex + 1])}`;
  const stroke = (edge: number): string => {
    const arc = arcOf(mesh, edge);
    // The picture's y runs down, which turns the sense of an arc.
    const move = arc ? `A${round(arc.radius)} ${round(arc.radius)} 0 0 ${Number(arc.sweep < 0)} ` : "L";
    return `M${at(edgeVertices[2 * edge])}${move}${at(edgeVertices[2 * edge + 1])}`;
  };
  const [width, height] = [round(box[2] - box[0]) + 2 * MARGIN, round(box[3] - box[1]) + 2 * MARGIN];
  const thin = Number(Math.min(1.2, (0.06 * SIDE) / Math.sqrt(edgeCount(mesh))).toPrecision(2));
  const inner = Array.from({ length: edgeCount(mesh) }, (_, edge) => edge).filter(
    (edge) => Math.min(edgeCells[2 * edge], edgeCells[2 * edge + 1]) >= 0,
  );
  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${-MARGIN} ${-MARGIN} ${width} ${height}" fill="none" stroke="#000" stroke-linecap="round">\n`;
  for (const [id, edges, weight] of [
    ["edges", inner, thin],
    ["boundary", [...mesh.boundaryEdges], 2 * thin],
  ] as const) {
    yield `<g id="${id}" stroke-width="${weight}">\n`;
    for (let i = 0; i < edges.length; i += EDGES_PER_PATH)
      yield `<path d="${edges
        .slice(i, i + EDGES_PER_PATH)
        .map(stroke)
        .join("")}"/>\n`;
    yield "</g>\n";
  }
  yield "</svg>\n";
}
