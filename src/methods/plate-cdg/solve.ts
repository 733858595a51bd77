import { Matrix } from "../../linalg/dense/matrix";
import { dot, maxAbs, total } from "../../linalg/dense/vector";
import { boundingBox, gather } from "../../mesh/plane/geometry";
import { edgeCount, polygonOf } from "../../mesh/plane/mesh";
import type { Problem, Solution } from "../../problem/method";
import type { Block } from "../../vem/assembly/assembler";
import { load } from "../../vem/assembly/forms";
import type { Layout } from "../../vem/assembly/layout";
import { addPointLoads } from "../../vem/assembly/point-loads";
import { stabilising } from "../../vem/assembly/recorder";
import { normPerCell } from "../../vem/measure/survey";
import { nothing, piecewisePolynomials } from "../../vem/spaces/discontinuous";
import { lagrangeTriangles } from "../../vem/spaces/lagrange";
import { copies } from "../../vem/spaces/space";
import { coefficientIn, sampledOn } from "../common/material";
import { edgeLoad, plateSolution, supportsOf } from "../common/plates";
import { reactionsOfU, residualOf, supportForces } from "../common/reactions";
import { liftingDegree, momentJumps, patchMatrix, penaltyOf, safePenalty, withMoments } from "./forms";
import { surveyPlate } from "./measure";
import { patchDofs, patches } from "./patch";

const UNFILLED = new Matrix(0, 0);

export function solve(problem: Problem): Solution {
  const { assembler, cells, data, mesh, order: k } = problem;
  const variant = problem.choice("variant");
  const isMixed = variant === "cdg";
  const [l, nu, eta] = [liftingDegree(problem), coefficientIn(problem, "nu"), penaltyOf(problem)];
  noteFailures(problem, l, eta);
  const supports = supportsOf(problem, 2);
  const space = lagrangeTriangles(k);
  const layout = assembler.layout({ u: space, moments: isMixed ? copies(piecewisePolynomials(l), 3) : nothing });
  const patchOf = patches(problem, layout, l);

  // The blocks' matrices are filled in cell by cell, once the assembler has found that the problem fits in memory.
  const around = Array.from({ length: cells.count }, (_, cell) => patchDofs(layout, cell));
  const blocks = around.map(
    (dofs, cell): Block => ({
      dofs: isMixed ? [...layout.dofsOf("moments", cell), ...dofs] : dofs,
      matrix: UNFILLED,
      box: boundingBox(polygonOf(mesh, cell)),
    }),
  );
  const c22 = isMixed ? problem.number("c22") : 0;
  const edgeBlocks = c22 > 0 ? momentBlocks(layout) : new Map<number, Block>();
  const system = assembler.assemble(
    layout,
    { symmetric: true, blocks: [...blocks, ...edgeBlocks.values()] },
    (cell, local) => {
      const v = space.on(cell);
      const patch = patchOf(v, around[cell.index]);
      const ratio = sampledOn(cell, nu);
      const matrix = patchMatrix(patch, variant, ratio, stabilising(eta));
      fill(blocks[cell.index], isMixed ? withMoments(matrix, patch, ratio) : matrix);
      for (const side of cell.sides) {
        const block = side.sign > 0 && edgeBlocks.get(side.index);
        if (block) block.matrix = momentJumps(side, [cell, cells.at(side.neighbour)], l, c22);
      }
      local.addLoad("u", load(v.value, cell.coefficients(data.f)));
      // A clamp's moment is already in the lifting.
      const unclamped = cell.boundarySides.filter(({ index }) => problem.partOf(index).kind !== "clamped");
      local.addLoad("u", edgeLoad(problem, 2, v, unclamped) ?? []);
    },
  );
  addPointLoads(problem, layout, "u", system.load);
  const constraints = supports.constrain(cells, layout, "u", space);
  const x = assembler.solve(system, constraints);

  const measured = surveyPlate(problem, { space, layout, patchOf, around }, x);
  const { norms, squares, maxima } = measured;
  // Identity (2.9): with supports at rest, the stored energy is the work of the load.
  const work = dot(system.load, x);
  const isAtRest = Math.max(maxAbs(constraints.values), maxima.givenSlope) <= 1e-14 * maxAbs(x);
  const solution = plateSolution(problem, measured, "energy", (vertex) => x[layout.dof("u", "vertex", vertex)]);
  return {
    ...solution,
    dofs: layout.size - total(constraints.fixed),
    reports: supportForces(problem, layout, () => residualOf(system, x)),
    reaction: reactionsOfU(problem, layout, () => residualOf(system, x), { clamped: "all", "simply-supported": "all" }),
    fields: { ...solution.fields, jump: normPerCell(squares.jump) },
    checks: {
      "stability-identity":
        variant === "lcdg" && isAtRest && work > 0 ? Math.abs(norms.stored ** 2 / work - 1) : undefined,
    },
  };
}

/** A column beyond the block's DOFs belongs to the given slopes, and moves to the right-hand side. */
function fill(block: Block, matrix: Matrix): void {
  const size = block.dofs.length;
  block.matrix = matrix.rows === size ? matrix : matrix.block(0, 0, size, size);
  if (matrix.rows > size) block.load = matrix.block(0, size, size, 1).scaled(-1).data;
}

/** For each inner edge, a block over the moments on its left and on its right. */
function momentBlocks(layout: Layout<"u" | "moments">): Map<number, Block> {
  const { mesh } = layout;
  const blocks = new Map<number, Block>();
  for (let edge = 0; edge < edgeCount(mesh); edge++) {
    if (mesh.edgeParts[edge] >= 0) continue;
    const dofs = [0, 1].flatMap((i) => [...layout.dofsOf("moments", mesh.edgeCells[2 * edge + i])]);
    const box = boundingBox(gather(mesh.points, mesh.edgeVertices.subarray(2 * edge, 2 * edge + 2)));
    blocks.set(edge, { dofs, matrix: UNFILLED, box });
  }
  return blocks;
}

function noteFailures(problem: Problem, l: number, eta: number): void {
  const { order: k, note } = problem;
  if (k === 1) note("Order 1 does not converge: it is here to show that.");
  if (l < k - 2) note(`With l below k − 2 = ${k - 2} the method is not consistent, and converges more slowly.`);
  if (problem.choice("variant") === "interior-penalty" && eta < safePenalty(problem))
    note(`The interior penalty form may be indefinite for η below ${safePenalty(problem)}, and its solution wrong.`);
}
