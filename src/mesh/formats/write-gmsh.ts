// Gmsh's MSH format as text. Each boundary part and each region is one entity and one physical group.
import { InputError } from "../../base/errors";
import { boundaryEnds, vertexCount, verticesOf } from "../plane/mesh";
import { standardCorners } from "../volume/shapes";
import { boundsOf } from "../volume/space";
import { type AnyMesh, outwardFaces, verticesOfFace } from "../volume/volume-mesh";
import { spacePoints } from "./write-vtk";

/** Element types by dimension and number of corners. */
const TYPES: Record<number, number>[] = [{}, { 2: 1 }, { 3: 2, 4: 3 }, { 4: 4, 5: 7, 6: 6, 8: 5 }];

interface Group {
  dimension: number;
  tag: number;
  name: string;
  /** The elements' corners, by type. */
  blocks: Map<number, number[][]>;
}

function groupsOf(mesh: AnyMesh): Group[] {
  const groups = [...mesh.partNames, ...mesh.regionNames].map(
    (name, i): Group => ({
      dimension: mesh.dimension - Number(i < mesh.partNames.length),
      tag: i + 1,
      name,
      blocks: new Map(),
    }),
  );
  const add = ({ dimension, blocks }: Group, corners: ArrayLike<number>): void => {
    const type = TYPES[dimension][corners.length];
    const nodes = Array.from(corners, (vertex) => vertex + 1);
    if (!blocks.get(type)?.push(nodes)) blocks.set(type, [nodes]);
  };
  for (const [cell, region] of mesh.cellRegions.entries()) {
    const corners = mesh.dimension === 2 ? verticesOf(mesh, cell) : standardCorners(outwardFaces(mesh, cell));
    if (!corners || !TYPES[mesh.dimension][corners.length]) {
      const shapes =
        mesh.dimension === 2 ? "triangles and quadrilaterals" : "tetrahedra, pyramids, wedges and hexahedra";
      throw new InputError(
        `Gmsh files hold only ${shapes}, and cell ${cell + 1} (counting from 1) is none of these: save the mesh as VTU or JSON.`,
      );
    }
    add(groups[mesh.partNames.length + region], corners);
  }
  if (mesh.dimension === 2)
    for (const edge of mesh.boundaryEdges) add(groups[mesh.edgeParts[edge]], boundaryEnds(mesh, edge));
  else for (const face of mesh.boundaryFaces) add(groups[mesh.faceParts[face]], verticesOfFace(mesh, face));
  return groups.filter(({ blocks }) => blocks.size > 0);
}

function* lines(mesh: AnyMesh, groups: Group[], isModern: boolean): Generator<string> {
  yield `$MeshFormat\n${isModern ? 4.1 : 2.2} 0 8\n$EndMeshFormat\n$PhysicalNames\n${groups.length}\n`;
  for (const { dimension, tag, name } of groups)
    yield `${dimension} ${tag} "${name.replace(/["\p{C}]/gu, "'").slice(0, 127)}"\n`;
  yield "$EndPhysicalNames\n";
  const points = spacePoints(mesh);
  const nodes = vertexCount(mesh);
  if (isModern) {
    const { low, high } = boundsOf(points);
    yield `$Entities\n${[0, 1, 2, 3].map((size) => groups.filter(({ dimension }) => dimension === size).length).join(" ")}\n`;
    for (const { tag } of groups) yield `${tag} ${[...low, ...high].join(" ")} 1 ${tag} 0\n`;
    yield `$EndEntities\n$Nodes\n1 ${nodes} 1 ${nodes}\n${mesh.dimension} ${groups[groups.length - 1].tag} 0 ${nodes}\n`;
    for (let node = 1; node <= nodes; node++) yield `${node}\n`;
  } else yield `$Nodes\n${nodes}\n`;
  for (let i = 0; i < nodes; i++)
    yield `${isModern ? "" : `${i + 1} `}${points.subarray(3 * i, 3 * i + 3).join(" ")}\n`;

  const blocks = groups.flatMap((group) =>
    Array.from(group.blocks, ([type, elements]) => ({ ...group, type, elements })),
  );
  const count = blocks.reduce((sum, { elements }) => sum + elements.length, 0);
  yield `$EndNodes\n$Elements\n${isModern ? `${blocks.length} ${count} 1 ${count}` : count}\n`;
  let element = 0;
  for (const { dimension, tag, type, elements } of blocks) {
    if (isModern) yield `${dimension} ${tag} ${type} ${elements.length}\n`;
    for (const corners of elements)
      yield `${++element} ${isModern ? "" : `${type} 2 ${tag} ${tag} `}${corners.join(" ")}\n`;
  }
  yield "$EndElements\n";
}

/** A mesh that Gmsh cannot hold is refused at once, before any file is opened. */
export const writeGmsh = (mesh: AnyMesh, version: 2.2 | 4.1): Iterable<string> =>
  lines(mesh, groupsOf(mesh), version > 4);
