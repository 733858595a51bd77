// A scene's point loads and point supports: checked against the method, and then placed on the mesh.
import { findById, formatPoint, InputError } from "../base/errors";
import { evaluate } from "../expression/evaluate";
import type { Expression } from "../expression/expression";
import { parseComponents, type Scope } from "../expression/parse";
import { nearestVertex } from "../mesh/nearest";
import { chordBeside, withVertexAt } from "../mesh/plane/edit/vertex-at";
import type { Point } from "../mesh/plane/geometry";
import { cellBeside, type Mesh } from "../mesh/plane/mesh";
import type { AnyMesh } from "../mesh/volume/volume-mesh";
import type { Method } from "../problem/method";
import type { PlacedPoint } from "../vem/assembly/point-loads";
import { Probe } from "../vem/measure/probe";
import type { Scene } from "./schema";

export interface PosedPoint {
  kind: string;
  at: number[];
  isSupport: boolean;
  value: readonly Expression[];
}

export const POINTS_BESIDE_EXACT =
  "The point loads and supports act on top of the exact solution's data, so the errors mean something only if that solution allows for them.";

const nameOf = ({ kind, at }: Pick<PosedPoint, "kind" | "at">): string => `point ${kind} at ${formatPoint(...at)}`;

export function posedPoints(
  { points = [], method: id, source }: Scene,
  method: Method,
  scope: () => Scope,
): PosedPoint[] {
  const { points: kinds = [], dimension = 2 } = method;
  if (points.length > 0 && kinds.length === 0)
    throw new InputError(
      source === undefined
        ? `${id} takes no point loads or point supports: remove them.`
        : "A text states its own point loads, as in 2 v(0.5, 0.5): remove those of the scene.",
    );
  return points.map(({ kind, at, value }) => {
    const { components, isSupport = false } = findById(kinds, kind, "kind of point");
    const name = nameOf({ kind, at });
    if (at.length !== dimension) throw new InputError(`The ${name} needs ${dimension} coordinates on this mesh.`);
    if (value === undefined && !isSupport) throw new InputError(`The ${name} needs a value.`);
    const text = value ?? Array(components).fill("0").join("; ");
    return { kind, at, isSupport, value: parseComponents(text, components, `the ${name}`, scope()) };
  });
}

/** A point on a curved outline lies just off the mesh, and belongs to the cell behind its chord. */
function cellsAt(mesh: AnyMesh, probe: Probe, point: PosedPoint): number[] {
  const cells = probe.cellsAt(point.at);
  if (cells.length > 0) return cells;
  const chord = mesh.dimension === 2 ? chordBeside(mesh, point.at) : undefined;
  if (mesh.dimension === 2 && chord !== undefined) return [cellBeside(mesh, chord)];
  throw new InputError(`The ${nameOf(point)} lies outside the domain: move it inside, or onto the boundary.`, {
    outlines: [point.at],
  });
}

/** The mesh with a vertex at each support. */
export function withSupportVertices(mesh: Mesh, points: readonly PosedPoint[]): Mesh {
  const supports = points.filter(({ isSupport }) => isSupport);
  const places = supports.map(({ at }) => at as Point);
  return supports.reduce(
    (own, point, i) => withVertexAt(own, places[i], cellsAt(own, new Probe(own), point)[0], places),
    mesh,
  );
}

export function placedPoints(mesh: AnyMesh, points: readonly PosedPoint[]): PlacedPoint[] {
  if (points.length === 0) return [];
  const probe = new Probe(mesh);
  return points.map((point) => ({
    kind: point.kind,
    at: point.at,
    cells: cellsAt(mesh, probe, point),
    value: evaluate(
      point.value,
      point.at.map((x) => [x]),
    ).map(([value]) => value),
    vertex: point.isSupport && mesh.dimension === 2 ? nearestVertex(mesh, point.at as Point) : undefined,
  }));
}
