import type { Expression } from "../../expression/expression";
import { dot, total } from "../../linalg/dense/vector";
import { multiply, type SparseMatrix } from "../../linalg/sparse/sparse";
import { length } from "../../mesh/plane/geometry";
import { cellCount, edgeCount, type Mesh, vertexCount, verticesOf } from "../../mesh/plane/mesh";
import type { Plot } from "../../problem/method";
import type { Layout } from "../../vem/assembly/layout";
import type { Cells } from "../../vem/geometry/cells";
import { Edge } from "../../vem/geometry/edge";
import { cellField, type Field, formulaField } from "../../vem/measure/fields";
import { brokenGradient, type Reference } from "../../vem/measure/reference";
import { type Functional, vertexOf } from "../../vem/spaces/space";
import type { Section } from "../common/section";

/** Each vertex's force, shared equally among its cells. */
export function forcePerCell(mesh: Mesh, vertices: readonly number[], forces: Float64Array): Field {
  const counts = new Int32Array(vertexCount(mesh));
  for (const vertex of mesh.cellVertices) counts[vertex]++;
  const shares = new Float64Array(counts.length);
  for (const [i, vertex] of vertices.entries()) shares[vertex] = forces[i] / counts[vertex];
  return cellField(
    new Float64Array(cellCount(mesh)).map((_, cell) =>
      verticesOf(mesh, cell).reduce((sum, vertex) => sum + shares[vertex], 0),
    ),
  );
}

/** The plate over the obstacle along the middle line, and the gap between them. */
export function sectionPlots(
  section: Section,
  u: Field,
  obstacle: readonly Expression[],
  exact?: readonly Expression[],
): Plot[] {
  const plot = section.plot(u, exact);
  const [below] = section.plot(formulaField(obstacle), undefined).series;
  const gaps = plot.series.map((series) => ({ ...series, y: series.y.map((value, i) => value - below.y[i]) }));
  // An obstacle that falls away steeply would flatten the plate's curve.
  const [lowest, highest] = [Math.min(...plot.series[0].y), Math.max(...plot.series[0].y)];
  const shown = {
    ...below,
    label: "obstacle",
    y: below.y.map((height) => Math.max(height, lowest - (highest - lowest) / 2)),
  };
  return [
    { ...plot, series: below.y.some((height, i) => height === shown.y[i]) ? [...plot.series, shown] : plot.series },
    { id: "gap", title: "Gap along the section", xLabel: "x", yLabel: "u − ψ", series: gaps },
  ];
}

/** How the force adds up, going outwards from where its resultant acts. */
export function forcePlot({ points }: Mesh, vertices: readonly number[], forces: Float64Array): Plot[] {
  const whole = total(forces);
  if (!(whole > 0)) return [];
  const [cx, cy] = [0, 1].map(
    (axis) =>
      dot(
        forces,
        vertices.map((vertex) => points[2 * vertex + axis]),
      ) / whole,
  );
  const loaded = vertices.flatMap((vertex, i) =>
    forces[i] > 0 ? [[length(points[2 * vertex] - cx, points[2 * vertex + 1] - cy), forces[i]]] : [],
  );
  const series = { label: "computed", x: [0], y: [0] };
  let sum = 0;
  for (const [distance, force] of loaded.sort((a, b) => a[0] - b[0])) {
    series.x.push(distance, distance);
    series.y.push(sum, sum + force);
    sum += force;
  }
  return [
    {
      id: "force",
      title: "Contact force within a distance of its centre",
      xLabel: "distance",
      yLabel: "force",
      series: [series],
    },
  ];
}

/** The paper's error: √(a_h(w − u_h, w − u_h) / a_h(w, w)), where w has the DOFs of the fine solution. */
export function relativeEnergyError(
  cells: Cells,
  layout: Layout<"u">,
  matrix: SparseMatrix,
  x: Float64Array,
  reference: Reference,
): number | undefined {
  const { u } = reference.fields;
  if (u.kind !== "polynomial") return undefined;
  const gradient = brokenGradient(u);
  const apply = ({ points, terms }: Functional): number =>
    total(
      Array.from(points[0], (px, p) => {
        const values = reference.valuesAt(terms[0].derivative ? gradient : u, [px, points[1][p]]);
        return total(terms.map(({ derivative, weights }) => weights[p] * values[derivative === "y" ? 1 : 0]));
      }),
    );
  const { mesh } = cells;
  const { vertexDofs, edgeDofs } = layout.spaces.u;
  const w = new Float64Array(x.length);
  for (let vertex = 0; vertex < vertexCount(mesh); vertex++)
    for (const [j, dof] of vertexDofs.entries())
      w[layout.dof("u", "vertex", vertex, j)] = apply(dof.functional(vertexOf(cells, vertex)));
  for (let edge = 0; edge < edgeCount(mesh); edge++)
    for (const [j, dof] of edgeDofs.entries())
      w[layout.dof("u", "edge", edge, j)] = apply(dof.functional(new Edge(mesh, edge)));
  const energy = (v: Float64Array): number => Math.max(0, dot(v, multiply(matrix, v)));
  return energy(w) > 0 ? Math.sqrt(energy(w.map((value, i) => value - x[i])) / energy(w)) : 0;
}
