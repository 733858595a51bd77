import { formatPoint, InputError } from "../../base/errors";
import { Draft } from "../plane/draft";
import { boundingBox, signedArea } from "../plane/geometry";
import { refuseTooManyCells } from "../plane/mesh";
import { insertHangingNodes, weldVertices, withoutRepeats } from "../plane/repair";
import { validateBoundary, validateCell, validateMesh } from "../plane/validate";
import type { RawMesh } from "./raw";
import { checkCoordinate, findBase, type ImportedMesh, Repairs } from "./repairs";
import { tidyVolume } from "./tidy-volume";

export type { ImportedMesh };

/** Mends what has only one sensible reading, says so, and refuses the rest. */
export function tidyMesh(raw: RawMesh): ImportedMesh {
  if (raw.solids) return tidyVolume(raw, raw.solids);
  if (raw.cells.length === 0) throw new InputError("The file holds no cells.");
  refuseTooManyCells(raw.cells.length);
  const repairs = new Repairs(raw.notes);
  const base = findBase(raw, repairs);
  const cells = raw.cells.map((cell) => withoutRepeats(cell).map((vertex) => vertex - base));
  repairs.count(
    cells.filter((cell, i) => cell.length < raw.cells[i].length).length,
    "Dropped a repeated vertex from # (cell|cells).",
  );
  const used = new Set(cells.flat());
  repairs.count(raw.points.length / 3 - used.size, "Dropped # unused (vertex|vertices).");

  const draft = new Draft(flatten(raw.points, used, repairs), cells);
  for (const { from, to, name } of raw.namedEdges ?? [])
    draft.setTag(from - base, to - base, { part: name.slice(0, 200) });
  for (const [cell, region] of raw.regions?.entries() ?? []) draft.regions[cell] = region?.slice(0, 200);
  const clockwise = cells.filter((_, cell) => signedArea(draft.polygon(cell)) < 0);
  for (const cell of clockwise) cell.reverse();
  repairs.count(clockwise.length, "Reversed # clockwise (cell|cells).");
  repairs.count(weldVertices(draft), "Merged # duplicate (vertex|vertices).");
  for (let cell = 0; cell < cells.length; cell++) validateCell(draft.polygon(cell), cell);
  const hanging = insertHangingNodes(draft);
  repairs.count(hanging, "Added # unlisted hanging (node|nodes) to the neighbouring cells.");
  const mesh = draft.toMesh();
  (hanging > 0 ? validateMesh : validateBoundary)(mesh);

  const box = boundingBox(mesh.points);
  repairs.noteRange(box.slice(0, 2), box.slice(2));
  return { mesh, repairs: repairs.sentences };
}

/** The two coordinates of the plane that the used vertices lie in. Unused ones are moved out of the way. */
function flatten(points: number[], used: Set<number>, repairs: Repairs): number[] {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (const vertex of used) {
    for (let axis = 0; axis < 3; axis++) {
      const value = checkCoordinate(points, vertex, axis);
      low[axis] = Math.min(low[axis], value);
      high[axis] = Math.max(high[axis], value);
    }
  }
  const extents = high.map((value, axis) => value - low[axis]);
  if (!(Math.max(...extents) > 1e-30)) throw new InputError("All the vertices lie at one point.");
  const flat = extents.findLastIndex((extent) => extent <= 1e-6 * Math.max(...extents));
  if (flat < 0)
    throw new InputError(
      `The mesh is not flat, as it spans ${formatPoint(...low)} to ${formatPoint(...high)}: give a plane mesh, or a volume mesh with its cells and not only its surface.`,
    );
  if (flat < 2)
    repairs.note(`The mesh lies in a plane of constant ${"xy"[flat]}: took ${"yx"[flat]} and z as its coordinates.`);
  else if (high[2] !== 0 || low[2] !== 0) repairs.note(`Dropped the constant z = ${Number(high[2].toPrecision(6))}.`);
  const kept = [0, 1, 2].filter((axis) => axis !== flat);
  const plane: number[] = [];
  for (let vertex = 0; vertex < points.length / 3; vertex++)
    for (const axis of kept) plane.push(used.has(vertex) ? points[3 * vertex + axis] : low[axis]);
  return plane;
}
