import { defaultPartNames } from "../mesh/plane/boundary";
import type { Mesh } from "../mesh/plane/mesh";
import type { Example } from "../problem/method";
import type { Scene } from "./schema";

/**
 * A file's own names may hide a side, such as "left", to which the example gives a condition. That side is then taken
 * from the geometry, out of the parts that have no condition of their own.
 */
export function withExampleSides(mesh: Mesh, scene: Scene, example: Example, note: (text: string) => void): Mesh {
  const missing = Object.keys(example.conditions ?? {}).filter(
    (side) => side !== "*" && !mesh.partNames.includes(side),
  );
  if (missing.length === 0 || scene.conditions?.["*"]) return mesh;
  const spokenFor = new Set(Object.keys({ ...example.conditions, ...scene.conditions }));
  const sides = defaultPartNames(mesh);
  const names = Array.from(mesh.boundaryEdges, (edge) => {
    const [own, side] = [mesh.partNames[mesh.edgeParts[edge]], sides.get(edge) as string];
    return missing.includes(side) && !spokenFor.has(own) ? side : own;
  });
  const partNames = [...new Set(names)];
  const taken = missing.filter((side) => partNames.includes(side));
  if (taken.length === 0) return mesh;
  note(`The mesh names no ${taken.join(" or ")} part, so the example's conditions go by the geometry there.`);
  const edgeParts = mesh.edgeParts.slice();
  for (const [i, edge] of mesh.boundaryEdges.entries()) edgeParts[edge] = partNames.indexOf(names[i]);
  return { ...mesh, partNames, edgeParts };
}
