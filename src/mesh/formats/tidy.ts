import { formatCount, formatPoint, InputError } from "../../errors";
import { Draft } from "../draft";
import { boundingBox, boxSize, signedArea } from "../geometry";
import { type Mesh, refuseTooManyCells } from "../mesh";
import { insertHangingNodes, weldVertices, withoutRepeats } from "../repair";
import { validateBoundary, validateCell, validateMesh } from "../validate";
import type { RawMesh } from "./raw";

export interface ImportedMesh {
  mesh: Mesh;
  /** What was changed, a sentence each. */
  repairs: string[];
}

/** Mends what has only one sensible reading, says so, and refuses the rest. */
export function tidyMesh(raw: RawMesh): ImportedMesh {
  if (raw.cells.length === 0) throw new InputError("The file holds no cells.");
  refuseTooManyCells(raw.cells.length);
  const repairs = [...new Set(raw.notes)];
  const report = (count: number, sentence: string): void => {
    if (count > 0)
      repairs.push(sentence.replace("#", formatCount(count)).replace(/\((\w+)\|(\w+)\)/, count === 1 ? "$1" : "$2"));
  };

  const base = findBase(raw);
  if (base !== raw.base) repairs.push(`Read the vertex numbers as counting from ${base}, not from ${raw.base}.`);
  const cells = raw.cells.map((cell) => withoutRepeats(cell).map((vertex) => vertex - base));
  report(
    cells.filter((cell, i) => cell.length < raw.cells[i].length).length,
    "Dropped a repeated vertex from # (cell|cells).",
  );
  const used = new Set(cells.flat());
  report(raw.points.length / 3 - used.size, "Dropped # unused (vertex|vertices).");

  const draft = new Draft(flatten(raw.points, used, repairs), cells);
  for (const { from, to, name } of raw.namedEdges ?? [])
    draft.setTag(from - base, to - base, { part: name.slice(0, 200) });
  for (const [cell, region] of raw.regions?.entries() ?? []) draft.regions[cell] = region?.slice(0, 200);
  const clockwise = cells.filter((_, cell) => signedArea(draft.polygon(cell)) < 0);
  for (const cell of clockwise) cell.reverse();
  report(clockwise.length, "Reversed # clockwise (cell|cells).");
  report(weldVertices(draft), "Merged # duplicate (vertex|vertices).");
  for (let cell = 0; cell < cells.length; cell++) validateCell(draft.polygon(cell), cell);
  const hanging = insertHangingNodes(draft);
  report(hanging, "Added # unlisted hanging (node|nodes) to the neighbouring cells.");
  const mesh = draft.toMesh();
  (hanging > 0 ? validateMesh : validateBoundary)(mesh);

  const box = boundingBox(mesh.points);
  if (boxSize(box) > 500 || boxSize(box) < 2e-3 || Math.max(...box.map(Math.abs)) > 500 * boxSize(box)) {
    const digits = (x: number, y: number): string => `(${Number(x.toPrecision(9))}, ${Number(y.toPrecision(9))})`;
    repairs.push(
      `Kept the coordinates, which run from ${digits(box[0], box[1])} to ${digits(box[2], box[3])}: write formulas for that range.`,
    );
  }
  return { mesh, repairs };
}

function findBase({ points, cells, base }: RawMesh): number {
  const count = points.length / 3;
  const firstMisfit = (first: number): number =>
    cells.findIndex((cell) =>
      cell.some((vertex) => !Number.isInteger(vertex) || vertex < first || vertex >= count + first),
    );
  const misfit = firstMisfit(base);
  if (misfit < 0) return base;
  if (firstMisfit(1 - base) < 0) return 1 - base;
  const vertex = cells[misfit].find((number) => !Number.isInteger(number) || number < base || number >= count + base);
  throw new InputError(
    `Cell ${misfit + 1} (counting from 1) uses vertex ${vertex}, but the file has ${formatCount(count)} vertices, numbered from ${base}.`,
  );
}

/** The two coordinates of the plane that the used vertices lie in. Unused ones are moved out of the way. */
function flatten(points: number[], used: Set<number>, repairs: string[]): number[] {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (const vertex of used) {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[3 * vertex + axis];
      if (!(Math.abs(value) < 1e30))
        throw new InputError(
          `Vertex ${vertex + 1} (counting from 1) has the coordinate ${value}, and the limit is 1e30.`,
        );
      low[axis] = Math.min(low[axis], value);
      high[axis] = Math.max(high[axis], value);
    }
  }
  const extents = high.map((value, axis) => value - low[axis]);
  if (!(Math.max(...extents) > 1e-30)) throw new InputError("All the vertices lie at one point.");
  const flat = extents.findLastIndex((extent) => extent <= 1e-6 * Math.max(...extents));
  if (flat < 0)
    throw new InputError(
      `The mesh is not flat, as it spans ${formatPoint(...low)} to ${formatPoint(...high)}: Tessera reads plane meshes only.`,
    );
  if (flat < 2)
    repairs.push(`The mesh lies in a plane of constant ${"xy"[flat]}: took ${"yx"[flat]} and z as its coordinates.`);
  else if (high[2] !== 0 || low[2] !== 0) repairs.push(`Dropped the constant z = ${Number(high[2].toPrecision(6))}.`);
  const kept = [0, 1, 2].filter((axis) => axis !== flat);
  const plane: number[] = [];
  for (let vertex = 0; vertex < points.length / 3; vertex++)
    for (const axis of kept) plane.push(used.has(vertex) ? points[3 * vertex + axis] : low[axis]);
  return plane;
}
