// Between a scene's mesh, which is a recipe or a list of cells, and the mesh itself.
import { findById, InputError } from "../errors";
import { type Domain, domainFromOutlines } from "../mesh/domain";
import { domains } from "../mesh/domains";
import { DEFAULT_REGION, Draft } from "../mesh/draft";
import { generateMesh } from "../mesh/generate/generate";
import type { Mesh } from "../mesh/mesh";
import { validateBoundary, validateCell } from "../mesh/validate";
import type { Example, Settings } from "../methods/method";
import { type ExplicitMesh, isRecipe, type MeshRecipe, type MeshSpec } from "./schema";

export function resolveDomain(domain: NonNullable<MeshRecipe["domain"]> | Domain): Domain {
  if (typeof domain === "string") return findById(domains, domain, "domain");
  return "outlines" in domain ? domainFromOutlines(domain.outlines) : domain;
}

export function buildMesh(spec: MeshSpec, example: Example, settings: Settings): Mesh {
  if (!isRecipe(spec)) return fromExplicit(spec);
  if (example.buildMesh && (spec.domain ?? example.domain) === example.domain) return example.buildMesh(spec, settings);
  return generateMesh(spec, resolveDomain(spec.domain ?? example.domain));
}

/** Checks the cells but repairs nothing, so that a slit stays open. */
export function fromExplicit({ vertices, cellSizes, cells, parts = [], regions = [] }: ExplicitMesh): Mesh {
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
  for (const { name, edges, curve } of parts) {
    for (let i = 0; i + 1 < edges.length; i += 2) draft.setTag(edges[i], edges[i + 1], { part: name, curve });
  }
  for (const region of regions)
    for (const cell of region.cells) if (cell < cellSizes.length) draft.regions[cell] = region.name;
  const mesh = draft.toMesh();
  validateBoundary(mesh);
  return mesh;
}

export function toExplicit(mesh: Mesh, title?: string): ExplicitMesh {
  const parts = new Map<string, NonNullable<ExplicitMesh["parts"]>[number]>();
  for (const edge of mesh.boundaryEdges) {
    const curve = mesh.edgeCurves.get(edge);
    const key = `${mesh.edgeParts[edge]} ${curve?.x} ${curve?.y} ${curve?.radius}`;
    const part = parts.get(key) ?? { name: mesh.partNames[mesh.edgeParts[edge]], edges: [], ...(curve && { curve }) };
    part.edges.push(mesh.edgeVertices[2 * edge], mesh.edgeVertices[2 * edge + 1]);
    parts.set(key, part);
  }
  const regions = mesh.regionNames.map((name) => ({ name, cells: [] as number[] }));
  for (const [cell, region] of mesh.cellRegions.entries())
    if (regions[region].name !== DEFAULT_REGION) regions[region].cells.push(cell);
  return {
    vertices: Array.from(mesh.points),
    cellSizes: Array.from(mesh.cellRegions, (_, cell) => mesh.cellOffsets[cell + 1] - mesh.cellOffsets[cell]),
    cells: Array.from(mesh.cellVertices),
    parts: [...parts.values()],
    regions: regions.filter((region) => region.cells.length > 0),
    ...(title && { title: title.slice(0, 200) }),
  };
}
