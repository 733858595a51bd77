// A cell's frame and its DOFs, as points to draw.

import { contains } from "../mesh/plane/geometry";
import { innerPoint } from "../mesh/plane/triangulate";
import { meanOf } from "../mesh/volume/space";
import type { Cell } from "../vem/geometry/cell";
import type { Line } from "../vem/geometry/edge";
import { Polyhedron } from "../vem/geometry/polyhedron";
import type { Polytope } from "../vem/geometry/polytope";
import type { AnySpace, Dof } from "../vem/spaces/space";

export interface CellFrame {
  dimension: number;
  /** With their global numbers. */
  vertices: { index: number; at: number[] }[];
  /** Each as a chain of points. In the plane they follow each other counter-clockwise. */
  edges: number[][][];
}

export interface PlacedDof {
  kind: Dof<never>["kind"];
  /** In TeX. */
  label: string;
  carrier: "vertex" | "edge" | "face" | "cell";
  /** The carrier's place in the cell. */
  place: number;
  at: number[];
  /** The way out of the cell from there. On an edge, the normal that the DOF uses is `sign` times this. */
  outward: number[];
  sign: number;
  /** Its rank among the DOFs at the same point, and their number. */
  slot: number;
  slots: number;
}

const pointOn = (line: Line, t: number): number[] => line.pointsAt([t]).map(([x]) => x);

export const frameOf = (cell: Polytope): CellFrame =>
  cell instanceof Polyhedron
    ? {
        dimension: 3,
        vertices: cell.corners.map((at, place) => ({ index: cell.vertex(place), at: [...at] })),
        edges: cell.edges.map(({ from, to }) => [[...from], [...to]]),
      }
    : outlineOf(cell as Cell);

function outlineOf(cell: Cell): CellFrame {
  return {
    dimension: 2,
    vertices: cell.sides.map((_, place) => ({
      index: cell.vertex(place),
      at: cell.polygon.slice(2 * place, 2 * place + 2),
    })),
    edges: cell.sides.map((side) => {
      const count = side.arc ? 24 : 1;
      return Array.from({ length: count + 1 }, (_, i) => pointOn(side, side.sign > 0 ? i / count : 1 - i / count));
    }),
  };
}

type Site = Pick<PlacedDof, "carrier" | "place" | "at" | "outward"> & { sign?: number };

const together = (dofs: readonly Dof<never>[], site: Site): PlacedDof[] =>
  dofs.map(({ kind, label }, slot) => ({ kind, label, sign: 1, ...site, slot, slots: dofs.length }));

/** Point values lie where they are taken, and moments are spread along the edge. */
function alongEdge(dofs: readonly Dof<never>[], line: Line, site: Omit<Site, "at" | "carrier">): PlacedDof[] {
  const positions = dofs.map(({ position }, j) => position ?? (j + 1) / (dofs.length + 1));
  return dofs.map((dof, j) => ({
    ...together([dof], { ...site, carrier: "edge", at: pointOn(line, positions[j]) })[0],
    slot: j - positions.indexOf(positions[j]),
    slots: positions.filter((other) => other === positions[j]).length,
  }));
}

/** The DOFs of one copy of a space, in the element's order. */
export const placeDofs = (space: AnySpace, cell: Polytope): PlacedDof[] =>
  cell instanceof Polyhedron ? inPolyhedron(space, cell) : inPolygon(space, cell as Cell);

function inPolyhedron(space: AnySpace, cell: Polyhedron): PlacedDof[] {
  const { corners, edges, sides, centroid, mesh } = cell;
  const awayTo = (at: readonly number[]): number[] => at.map((x, axis) => x - centroid[axis]);
  return [
    ...corners.flatMap((at, place) =>
      together(space.vertexDofs, { carrier: "vertex", place, at: [...at], outward: awayTo(at) }),
    ),
    ...edges.flatMap((edge, place) => alongEdge(space.edgeDofs, edge, { place, outward: awayTo(pointOn(edge, 0.5)) })),
    ...sides.flatMap(({ face, place, outward, sign }) => {
      const at = [...meanOf(mesh.points, face.vertices)];
      return together(space.faceDofs ?? [], { carrier: "face", place, at, outward: [...outward], sign });
    }),
    ...together(space.cellDofs, { carrier: "cell", place: 0, at: [...centroid], outward: [0, 0, 0] }),
  ];
}

function inPolygon(space: AnySpace, cell: Cell): PlacedDof[] {
  const { sides, polygon, centroid } = cell;
  const inside: Site = {
    carrier: "cell",
    place: 0,
    at: contains(polygon, ...centroid) ? centroid : innerPoint(polygon),
    outward: [0, 0],
  };
  return [
    ...frameOf(cell).vertices.flatMap(({ at }, place) => {
      const outward = sides[place].outward.map(
        (n, axis) => n + sides[(place + sides.length - 1) % sides.length].outward[axis],
      );
      return together(space.vertexDofs, { carrier: "vertex", place, at, outward });
    }),
    ...sides.flatMap((side) =>
      alongEdge(space.edgeDofs, side, { place: side.place, outward: side.outward, sign: side.sign }),
    ),
    ...space.cellDofs.flatMap((dof, j) => {
      const { points } = dof.functional(cell);
      return dof.kind === "value"
        ? together([dof], { ...inside, at: points.map((axis) => axis[0]) })
        : [together(space.cellDofs, inside)[j]];
    }),
  ];
}
