// A mesh as plain JSON, cell by cell: in scenes, and as Tessera's own mesh file.
import * as z from "zod/mini";
import { InputError } from "../../base/errors";
import { indices, name, reals } from "../../base/json";
import { ellipseOf } from "./curves";
import { DEFAULT_REGION, Draft, INTERFACE } from "./draft";
import { cellsThatDiffer, curvedInterfaces, curveOf, type Mesh, polygonOf } from "./mesh";
import { validateBoundary, validateCell } from "./validate";

const positive = z.number().check(z.positive());
const curved = {
  edges: indices,
  curve: z.optional(z.strictObject({ x: z.number(), y: z.number(), radius: positive })),
  ellipse: z.optional(z.strictObject({ x: z.number(), y: z.number(), a: positive, b: positive })),
};

export const explicitSchema = z.strictObject({
  /** x0, y0, x1, y1, ... */
  vertices: reals,
  cellSizes: indices,
  /** The cells' vertices one cell after the other, counter-clockwise and counted from 0. */
  cells: indices,
  /** Edges are pairs of vertices. */
  parts: z.optional(z.array(z.strictObject({ name, ...curved }))),
  /** The edges between regions that lie on a curve. */
  interfaces: z.optional(z.array(z.strictObject(curved))),
  regions: z.optional(z.array(z.strictObject({ name, cells: indices }))),
  /** What to call it, such as its file's name. */
  title: z.optional(name),
});

export type ExplicitMesh = z.infer<typeof explicitSchema>;

/** Checks the cells but repairs nothing, so that a slit stays open. */
export function fromExplicit({
  vertices,
  cellSizes,
  cells,
  parts = [],
  interfaces = [],
  regions = [],
}: ExplicitMesh): Mesh {
  if (vertices.length % 2 !== 0) throw new InputError("The scene's mesh must list two coordinates for each vertex.");
  if (cellSizes.reduce((sum, size) => sum + size, 0) !== cells.length)
    throw new InputError("The scene's cell sizes do not add up to the length of its list of cells.");
  const draft = new Draft(vertices);
  let start = 0;
  for (const size of cellSizes) {
    const corners = cells.slice(start, start + size);
    const cell = draft.cells.push(corners) - 1;
    const missing = corners.find((vertex) => 2 * vertex >= vertices.length);
    if (missing !== undefined)
      throw new InputError(`Cell ${cell + 1} (counting from 1) uses vertex ${missing}, which the scene does not list.`);
    validateCell(draft.polygon(cell), cell);
    start += size;
  }
  for (const { name, edges, curve, ellipse } of [...interfaces.map((own) => ({ ...own, name: INTERFACE })), ...parts]) {
    for (let i = 0; i + 1 < edges.length; i += 2) draft.setTag(edges[i], edges[i + 1], { part: name, curve, ellipse });
  }
  for (const region of regions)
    for (const cell of region.cells) if (cell < cellSizes.length) draft.regions[cell] = region.name;
  const mesh = draft.toMesh();
  validateBoundary(mesh);
  return mesh;
}

export function toExplicit(mesh: Mesh, title?: string): ExplicitMesh {
  const parts = new Map<string, NonNullable<ExplicitMesh["parts"]>[number]>();
  for (const edge of [...mesh.boundaryEdges, ...curvedInterfaces(mesh)]) {
    const { curve, ellipse } = curveOf(mesh, edge);
    const key = `${mesh.edgeParts[edge]} ${Object.values(ellipseOf({ curve, ellipse }) ?? {})}`;
    const name = mesh.partNames[mesh.edgeParts[edge]] ?? INTERFACE;
    const part = parts.get(key) ?? { name, edges: [], ...(curve && { curve }), ...(ellipse && { ellipse }) };
    part.edges.push(mesh.edgeVertices[2 * edge], mesh.edgeVertices[2 * edge + 1]);
    parts.set(key, part);
  }
  const regions = mesh.regionNames.map((name) => ({ name, cells: [] as number[] }));
  for (const [cell, region] of mesh.cellRegions.entries())
    if (regions[region].name !== DEFAULT_REGION) regions[region].cells.push(cell);
  const interfaces = [...parts.values()].flatMap(({ name, ...rest }) => (name === INTERFACE ? [rest] : []));
  return {
    vertices: Array.from(mesh.points),
    cellSizes: Array.from(mesh.cellRegions, (_, cell) => mesh.cellOffsets[cell + 1] - mesh.cellOffsets[cell]),
    cells: Array.from(mesh.cellVertices),
    parts: [...parts.values()].filter(({ name }) => name !== INTERFACE),
    ...(interfaces.length > 0 && { interfaces }),
    regions: regions.filter((region) => region.cells.length > 0),
    ...(title && { title: title.slice(0, 200) }),
  };
}

/** The same mesh with other coordinates. Only the cells that have changed are checked. */
export function withVertices(mesh: Mesh, vertices: number[]): Mesh {
  const moved = { ...mesh, points: new Float64Array(vertices) };
  let hasBoundaryMoved = false;
  for (const cell of cellsThatDiffer(mesh, moved)) {
    validateCell(polygonOf(moved, cell), cell);
    hasBoundaryMoved ||= mesh.cellEdges
      .subarray(mesh.cellOffsets[cell], mesh.cellOffsets[cell + 1])
      .some((edge) => mesh.edgeParts[edge] >= 0);
  }
  if (hasBoundaryMoved) validateBoundary(moved);
  return moved;
}
