// A triangle with its neighbours: the jumps of the slope across its sides, their lifting and the discrete Hessian.
import { grad, inner, normal } from "../../expression/calculus";
import { evaluate } from "../../expression/evaluate";
import { Matrix } from "../../linalg/dense/matrix";
import type { Problem } from "../../problem/method";
import type { Layout } from "../../vem/assembly/layout";
import type { Side } from "../../vem/geometry/edge";
import { gauss } from "../../vem/geometry/gauss";
import { derivativesOf } from "../../vem/polynomials/derivatives";
import type { Polynomials } from "../../vem/polynomials/polynomials";
import { type LagrangeElement, sideSlopes } from "../../vem/spaces/lagrange";

/** An inner or clamped side. */
export interface Crease {
  side: Side;
  /** The triangle's share of the edge: a half inside and all of it on the boundary. */
  share: number;
  /** The jump at the Gauss points, each row times the root of its weight on [0, 1]. */
  jump: Matrix;
  /** The scalar ρ of the side's lifting −share · ρ n nᵀ. */
  lifting: Matrix;
}

/** Matrices have a column for each DOF of the patch. On a clamped side a last one holds the given slope's part. */
export interface Patch {
  width: number;
  creases: Crease[];
  /** Tensors have the components xx, xy and yy. */
  lifting: Polynomials;
  hessian: Polynomials;
}

/** The triangle's own DOFs come first. */
export function patchDofs(layout: Layout<"u" | "moments">, cell: number): number[] {
  const { cellOffsets, cellEdges, edgeCells } = layout.mesh;
  const dofs: number[] = [];
  const add = (triangle: number): void => {
    for (const dof of layout.dofsOf("u", triangle)) if (!dofs.includes(dof)) dofs.push(dof);
  };
  add(cell);
  for (let i = cellOffsets[cell]; i < cellOffsets[cell + 1]; i++) {
    const neighbour = edgeCells[2 * cellEdges[i]] + edgeCells[2 * cellEdges[i] + 1] - cell;
    if (neighbour >= 0) add(neighbour);
  }
  return dofs;
}

/** For deflections of degree k and liftings of degree l. */
export function patches(
  problem: Problem,
  layout: Layout<"u" | "moments">,
  l: number,
): (v: LagrangeElement, dofs: readonly number[]) => Patch {
  const { mesh, order: k, partOf } = problem;
  const { nodes, weights } = gauss(Math.max(k, (k + l + 1) >> 1));
  const roots = weights.map(Math.sqrt);
  const slopes = sideSlopes(k, nodes);

  const jumpOn = (cell: number, side: Side, dofs: readonly number[], width: number): Matrix => {
    const jump = new Matrix(nodes.length, width).add(slopes(mesh, cell, side.place, side.outward));
    const { neighbour } = side;
    if (neighbour < 0) {
      const [given] = evaluate([inner(grad(partOf(side.index).value), normal())], side.pointsAt(nodes), side.inputs);
      for (let p = 0; p < nodes.length; p++) jump.set(p, width - 1, -given[p]);
    } else {
      const first = mesh.cellOffsets[neighbour];
      const other = slopes(mesh, neighbour, mesh.cellEdges.indexOf(side.index, first) - first, side.outward);
      const theirs = layout.dofsOf("u", neighbour);
      for (let i = 0; i < theirs.length; i++) {
        const column = dofs.indexOf(theirs[i]);
        for (let p = 0; p < nodes.length; p++) jump.increase(p, column, -other.get(p, i));
      }
    }
    for (let p = 0; p < nodes.length; p++) for (let j = 0; j < width; j++) jump.data[p * width + j] *= roots[p];
    return jump;
  };

  return ({ cell, value }, dofs) => {
    const sides = cell.sides.filter(({ neighbour, index }) => neighbour >= 0 || partOf(index).kind === "clamped");
    const width = dofs.length + (sides.some(({ neighbour }) => neighbour < 0) ? 1 : 0);
    const lifted = [0, 1, 2].map(() => new Matrix(cell.basis.count(l), width));
    const creases = sides.map((side): Crease => {
      const jump = jumpOn(cell.index, side, dofs, width);
      const tests = cell.basis.valuesAt(side.pointsAt(nodes), l);
      const scale = side.length / cell.measure;
      const lifting = Matrix.from(tests.rows, tests.cols, (a, p) => scale * roots[p] * tests.get(a, p)).times(jump);
      const share = side.neighbour < 0 ? 1 : 0.5;
      for (let c = 0; c < 3; c++) lifted[c].add(lifting, -share * side.normal[c >> 1] * side.normal[(c + 1) >> 1]);
      return { side, share, jump, lifting };
    });
    const degree = Math.max(l, k - 2);
    const components = derivativesOf(value, 2).components.map((own, c) =>
      new Matrix(cell.basis.count(degree), width).add(own).add(lifted[c]),
    );
    return { width, creases, lifting: { cell, degree: l, components: lifted }, hessian: { cell, degree, components } };
  };
}
