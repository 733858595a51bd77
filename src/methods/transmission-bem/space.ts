// In space a virtual function is unknown on the faces, so it meets the boundary elements through its means there.
import { evaluate } from "../../expression/evaluate";
import { Matrix } from "../../linalg/dense/matrix";
import { dot, total } from "../../linalg/dense/vector";
import { faceCount } from "../../mesh/volume/volume-mesh";
import type { Problem, Solution } from "../../problem/method";
import { Face } from "../../vem/geometry/face";
import type { Polyhedron } from "../../vem/geometry/polyhedron";
import { h1 } from "../../vem/spaces/h1";
import { type H1VolumeElement, h1InVolume } from "../../vem/spaces/h1-volume";
import { OUTER } from "../common/outer-boundary";
import type { Interface } from "./coupling";
import type { Discretisation } from "./solve";
import { decaysOutside, PANEL_RULE, ruleOn, triangulate } from "./surface";
import { surroundings } from "./surroundings";

export function inSpace(problem: Problem<Polyhedron>): Discretisation<Polyhedron, H1VolumeElement> {
  const { mesh } = problem;
  const outer = Array.from(mesh.boundaryFaces).filter((face) => problem.partOf(face).name === OUTER);
  const { elements, vertices, patches } = triangulate(
    mesh,
    outer.map((face) => new Face(mesh, face)),
  );
  const { triangles, nodes, fluxCount, traceCount } = elements;
  const rule = ruleOn(triangles);
  const perTriangle = PANEL_RULE.length / 4;
  const gamma: Interface<Polyhedron> = {
    elements,
    rule,
    dofCount: vertices.length,
    dofsIn: (layout) => vertices.map((vertex) => layout.dof("u", "vertex", vertex)),
    layers: (onProgress) => elements.layers(onProgress),
    projections() {
      const [C, Cp] = [new Matrix(fluxCount, vertices.length), new Matrix(fluxCount, traceCount)];
      for (const { face, corners, triangles: own } of patches) {
        const means = h1(1, "boundary").on(face.flat).value.components[0].row(0);
        for (const t of own) {
          const { area } = triangles[t];
          for (const [i, corner] of corners.entries()) C.set(t, corner, area * means[i]);
          for (const other of own)
            for (const node of nodes[other]) Cp.increase(t, node, (area * triangles[other].area) / (3 * face.measure));
        }
      }
      return [C, Cp];
    },
    moments(g) {
      const moments = new Float64Array(fluxCount);
      for (const { face, triangles: own } of patches) {
        const { points, weights } = face.rule(4);
        const mean = dot(weights, evaluate([g], points)[0]) / face.measure;
        for (const t of own) moments[t] = triangles[t].area * mean;
      }
      return moments;
    },
    interpolate: (g) =>
      evaluate(
        [g],
        [0, 1, 2].map((axis) => elements.points.map((point) => point[axis])),
      )[0],
    fluxValues: (flux) => rule.weights.map((_, p) => flux[Math.floor(p / perTriangle)]),
    traceValues: (trace) =>
      rule.weights.map((_, p) =>
        total(nodes[Math.floor(p / perTriangle)].map((node, i) => trace[node] * PANEL_RULE[4 * (p % perTriangle) + i])),
      ),
    continues: (u) => decaysOutside(mesh, elements, u),
    draw(solution): Partial<Solution> {
      const values = new Float64Array(faceCount(mesh)).fill(Number.NaN);
      for (const { face, triangles: own } of patches)
        values[face.index] = total(own.map((t) => solution.flux[t] * triangles[t].area)) / face.measure;
      const flux = problem.choice("exterior") === "bem" ? ({ kind: "faces", values } as const) : undefined;
      return { fields: { flux }, exterior3d: surroundings(elements, solution) };
    },
  };
  return { space: h1InVolume(1, "boundary"), gamma, edgeMass };
}

/** Σ ∫ u v over the edges, the paper's (4.16). */
function edgeMass({ cell, size }: H1VolumeElement): Matrix {
  const mass = new Matrix(size, size);
  for (const { index, length } of cell.edges) {
    const ends = [0, 1].map((end) => cell.vertices.indexOf(cell.mesh.edgeVertices[2 * index + end]));
    for (const i of ends) for (const j of ends) mass.increase(i, j, length / (i === j ? 3 : 6));
  }
  return mass;
}
