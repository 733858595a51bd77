import { InputError } from "../../base/errors";
import { assembleVolume, refuseTooManyPolyhedra } from "../volume/assemble";
import { dropRepeats, insertHangingVertices, orientFaces, splitHangingFaces, weldPolyhedra } from "../volume/repair";
import { faceKey } from "../volume/shapes";
import { boundsOf } from "../volume/space";
import { refuseHugeCell, validatePolyhedra, validateShell } from "../volume/validate";
import type { RawMesh } from "./raw";
import { checkCoordinate, findBase, type ImportedMesh, Repairs } from "./repairs";

/** Mends what has only one sensible reading, says so, and refuses the rest. */
export function tidyVolume(raw: RawMesh, solids: number[][][]): ImportedMesh {
  if (solids.length === 0) throw new InputError("The file holds no cells.");
  refuseTooManyPolyhedra(solids.length);
  for (const [cell, loops] of solids.entries()) refuseHugeCell(loops, cell);
  const repairs = new Repairs(raw.notes);
  const base = findBase({ ...raw, cells: solids.map((loops) => loops.flat()) }, repairs);
  const rename = (lists: number[][][], to: (vertex: number) => number): number[][][] =>
    lists.map((loops) => loops.map((loop) => loop.map(to)));
  const used = new Set(solids.flat(2));
  for (const vertex of used) for (let axis = 0; axis < 3; axis++) checkCoordinate(raw.points, vertex - base, axis);
  repairs.count(raw.points.length / 3 - used.size, "Dropped # unused (vertex|vertices).");

  const fromZero = base === 0 ? solids : rename(solids, (vertex) => vertex - base);
  const { points, numbers } = weldPolyhedra(raw.points, fromZero);
  const cells = rename(fromZero, (vertex) => numbers[vertex]);
  repairs.count(used.size - points.length / 3, "Merged # duplicate (vertex|vertices).");
  repairs.count(dropRepeats(cells), "Dropped a repeated vertex from # (cell|cells).");

  const turned = cells.map((loops, cell) => orientFaces(points, loops, cell));
  const isInsideOut = (cell: number): boolean => turned[cell] > 0 && turned[cell] === cells[cell].length;
  repairs.count(cells.filter((_, cell) => isInsideOut(cell)).length, "Reversed # inside-out (cell|cells).");
  repairs.count(
    turned.reduce((sum, count, cell) => sum + (isInsideOut(cell) ? 0 : count), 0),
    "Reversed # inverted (face|faces).",
  );
  validatePolyhedra(points, cells);

  const names = new Map(
    raw.namedFaces?.map(({ vertices, name }) => [
      faceKey(vertices.map((vertex) => numbers[vertex - base])),
      name.slice(0, 200),
    ]),
  );
  const partsBefore = names.size > 0 ? cells.map((loops) => loops.map((loop) => names.get(faceKey(loop)))) : [];
  const hanging = insertHangingVertices(points, cells);
  repairs.count(hanging, "Added # unlisted hanging (node|nodes) to the neighbouring cells.");
  for (const [cell, parts] of hanging > 0 ? partsBefore.entries() : [])
    for (const [side, name] of parts.entries()) if (name) names.set(faceKey(cells[cell][side]), name);
  const split = splitHangingFaces(points, cells);
  repairs.count(split, "Split # (face|faces) to match the smaller faces of neighbouring cells.");
  if (hanging + split > 0) validatePolyhedra(points, cells);

  const mesh = assembleVolume({
    points,
    cells,
    partOf: (cell, side) => names.get(faceKey(cells[cell][side])),
    regionOf: (cell) => raw.regions?.[cell]?.slice(0, 200),
  });
  validateShell(mesh, { allowsCracks: false });
  const { low, high } = boundsOf(points);
  repairs.noteRange(low, high);
  return { mesh, repairs: repairs.sentences };
}
