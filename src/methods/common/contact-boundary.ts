// The vertices of a contact boundary in their order, with their lumped lengths, and plots along them.

import { boundaryLoops } from "../../mesh/plane/boundary";
import { distanceBetween, type Point, pointAt } from "../../mesh/plane/geometry";
import { boundaryEnds, type Mesh } from "../../mesh/plane/mesh";
import type { Mark, Method, Plot, Problem } from "../../problem/method";
import { edgesOf } from "../../vem/geometry/boundary";

export interface Station {
  vertex: number;
  at: Point;
  /** One of its contact edges. */
  edge: number;
  /** From the start of the contact boundary, whose stretches are laid end to end. */
  distance: number;
  /** Half the length of its contact edges: its weight in the trapezoidal rule. */
  length: number;
}

export const contactEdges = ({ parts }: Problem): number[] => edgesOf(parts("contact"));

/** Walks along the edges with the domain on the left. */
export function stationsOn(mesh: Mesh, edges: readonly number[]): Station[] {
  const wanted = new Set(edges);
  const stations = new Map<number, Station>();
  let distance = 0;
  for (const loop of boundaryLoops(mesh)) {
    const start = Math.max(
      0,
      loop.edges.findIndex((edge) => !wanted.has(edge)),
    );
    for (const edge of [...loop.edges.slice(start), ...loop.edges.slice(0, start)]) {
      if (!wanted.has(edge)) continue;
      const ends = boundaryEnds(mesh, edge);
      const length = distanceBetween(mesh.points, ...ends);
      for (const [end, vertex] of ends.entries()) {
        const station = stations.get(vertex) ?? {
          vertex,
          at: pointAt(mesh.points, vertex),
          edge,
          distance: distance + end * length,
          length: 0,
        };
        station.length += length / 2;
        stations.set(vertex, station);
      }
      distance += length;
    }
  }
  return [...stations.values()];
}

/** Some vertices, with those of the edges that join two of them. */
export function markOf(label: string, mesh: Mesh, edges: readonly number[], vertices: number[]): Mark {
  const members = new Set(vertices);
  return { label, vertices, edges: edges.filter((edge) => boundaryEnds(mesh, edge).every((end) => members.has(end))) };
}

/** A computed quantity at the stations, beside the exact one if that is known. */
export function plotAlong(
  stations: readonly Station[],
  id: string,
  title: string,
  computed: ArrayLike<number>,
  exact?: ArrayLike<number>,
): Plot {
  const x = stations.map(({ distance }) => distance);
  const series: Plot["series"] = [{ label: "computed", x, y: Array.from(computed) }];
  if (exact) series.push({ label: "exact", x, y: Array.from(exact), dashed: true });
  return { id, title, xLabel: "distance along the contact boundary", yLabel: id.replaceAll("-", " "), series };
}

/**
 * A traction less a contact force that is lumped at the edge's ends, at the nodes of a rule. Taking off the force as the
 * method applies it keeps a jump of the force inside the edge from acting as a point load.
 */
export const lessLumped = (
  traction: Float64Array,
  nodes: ArrayLike<number>,
  [from, to]: readonly number[],
): Float64Array => traction.map((value, p) => value - from * (2 - 3 * nodes[p]) - to * (3 * nodes[p] - 1));

/** The first and the last of the values along an edge, which stand in for those at its ends. */
export const nearEnds = (values: Float64Array): number[] => [values[0], values[values.length - 1]];

export const EXTRA_LOAD_NOTE =
  "The exact solution does not obey the contact law by itself, so a boundary load makes up the difference.";

/** The checks of a method that is solved by active sets. */
export const complementarityConditions: Method["checks"] = [
  { id: "feasibility", label: "Overlap" },
  { id: "force-sign", label: "Contact force that pulls" },
  { id: "complementarity", label: "Force across an open gap" },
];
