// The constants that the equations leave open: the pressure's level in sealed porous pieces, and χ on obstacles.

import { InputError, SingularError } from "../../base/errors";
import { constantValue } from "../../expression/evaluate";
import { solveDense } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { addScaled, maxAbs, total } from "../../linalg/dense/vector";
import { multiply } from "../../linalg/sparse/sparse";
import { boundaryLoops } from "../../mesh/plane/boundary";
import { gather } from "../../mesh/plane/geometry";
import {
  boundaryEnds,
  cellBeside,
  piecesOf,
  polygonOf,
  type Topology,
  vertexCount,
  verticesOf,
} from "../../mesh/plane/mesh";
import type { Problem } from "../../problem/method";
import type { System } from "../../vem/assembly/assembler";
import type { Layout } from "../../vem/assembly/layout";
import { Constraints } from "../../vem/constraints/interpolate";
import { balance, type Level, shiftTo } from "../../vem/constraints/levels";
import { looseFluidError } from "../common/stokes-data";
import type { InterfaceSide, Unknown } from "./forms";
import { isFluid, submesh } from "./regions";

/** For each vertex, the integrals of its pressure basis function and of its share of the exact pressure. */
export interface PressureIntegrals {
  basis: Float64Array;
  exact: Float64Array;
}

interface Piece {
  vertices: number[];
  cell: number;
}

function piecesIn(region: Topology & { cells: number[] }): { pieces: Piece[]; pieceAt: Int32Array } {
  const { cellPieces } = piecesOf(region, "vertices");
  const pieces: Piece[] = [];
  const pieceAt = new Int32Array(vertexCount(region)).fill(-1);
  for (const [i, piece] of cellPieces.entries()) {
    pieces[piece] ??= { vertices: [], cell: region.cells[i] };
    for (const vertex of verticesOf(region, i)) {
      if (pieceAt[vertex] < 0) pieces[piece].vertices.push(vertex);
      pieceAt[vertex] = piece;
    }
  }
  return { pieces, pieceAt };
}

export class OpenConstants {
  readonly constraints: Constraints<Unknown>;
  /** The porous pieces whose pressure is known only up to a constant. */
  readonly sealed: Piece[];
  /** The pressure DOFs on open sides. */
  readonly outlets: number[];
  /** For each obstacle, the values of χ on its wall, which share an unknown constant. */
  private readonly obstacles: number[][];
  /** A cell of a piece of fluid that touches no wall. */
  private wallessCell?: number;

  constructor(
    private readonly problem: Problem,
    private readonly layout: Layout<Unknown>,
    sides: readonly InterfaceSide[],
  ) {
    const { mesh, cells, parts, data } = problem;
    const walls = [...parts("seepage").map((part) => ({ ...part, value: data.stream })), ...parts("wall")];
    // Where two parts meet, a wall at rest counts.
    walls.sort(
      (a, b) => Number(constantValue(a.value[0]) !== undefined) - Number(constantValue(b.value[0]) !== undefined),
    );
    this.constraints = new Constraints(cells, layout).prescribe("u", walls).prescribe("phi", parts("open"));
    const fluid = submesh(mesh, (cell) => isFluid(mesh, cell));
    const porous = piecesIn(submesh(mesh, (cell) => !isFluid(mesh, cell)));
    const isOutlet = (vertex: number): boolean => this.isFixed("phi", vertex);
    this.outlets = porous.pieces.flatMap(({ vertices }) => vertices.filter(isOutlet).map((v) => this.dofAt("phi", v)));
    const drained = porous.pieces.map(({ vertices }) => vertices.some(isOutlet));
    if (!problem.exact) this.refuseLeakingIslands(fluid, (vertex) => drained[porous.pieceAt[vertex]]);

    // A constant pressure does work only where the interface ends at a vertex whose χ is free.
    const ends = porous.pieces.map(() => new Map<number, number>());
    for (const { stream, side } of sides) {
      for (const [vertex, sign] of [
        [stream.cell.vertex(side.start), -side.sign],
        [stream.cell.vertex(side.end), side.sign],
      ]) {
        const counts = ends[porous.pieceAt[vertex]];
        counts.set(vertex, (counts.get(vertex) ?? 0) + sign);
      }
    }
    this.sealed = porous.pieces.filter(
      (_, i) => !drained[i] && [...ends[i]].every(([vertex, count]) => count === 0 || this.isFixed("u", vertex)),
    );
    for (const { vertices } of this.sealed) this.constraints.fix(this.dofAt("phi", vertices[0]), 0);
    this.obstacles = this.anchorStream(fluid);
  }

  /** Solves the system, whose load it balances first. */
  solve(system: System, integrals: PressureIntegrals): Float64Array {
    const { exact, mesh, note } = this.problem;
    const levels = this.sealed.map(
      ({ vertices }): Level => ({
        dofs: vertices.map((vertex) => this.dofAt("phi", vertex)),
        weights: vertices.map((vertex) => integrals.basis[vertex]),
      }),
    );
    const lifted = multiply(system.matrix, this.constraints.values);
    for (const [i, level] of levels.entries()) {
      const gross = total(level.dofs.map((dof) => Math.abs(system.load[dof]) + Math.abs(lifted[dof])));
      const excess = balance(level, system.load, lifted);
      if (exact || Math.abs(excess) <= 1e-3 * gross + 1e-12 * this.streamSize()) continue;
      const { cell } = this.sealed[i];
      throw new InputError(
        `The problem has no solution, as the porous piece with cell ${cell + 1} has a net inflow of ${Number((-excess).toPrecision(3))} and no way to even it out: open one of its sides, or balance the data.`,
        { outlines: [polygonOf(mesh, cell)] },
      );
    }
    const x = this.solveBalanced(system);
    for (const [i, level] of levels.entries())
      shiftTo(level, x, total(this.sealed[i].vertices.map((vertex) => integrals.exact[vertex])));
    if (levels.length > 0 && !exact)
      note("A porous piece with no open side has its pressure only up to a constant, so its mean is set to zero.");
    return x;
  }

  /** An interface may hold a fluid that has no wall, so only the solver can tell that it does not. */
  private solveBalanced(system: System): Float64Array {
    const { assembler, mesh } = this.problem;
    try {
      return this.obstacles.length > 0 ? this.solveAroundObstacles(system) : assembler.solve(system, this.constraints);
    } catch (error) {
      if (!(error instanceof SingularError) || this.wallessCell === undefined) throw error;
      throw looseFluidError(mesh, this.wallessCell);
    }
  }

  private dofAt(name: Unknown, vertex: number): number {
    return this.layout.dof(name, "vertex", vertex);
  }

  private isFixed(name: Unknown, vertex: number): boolean {
    return this.constraints.fixed[this.dofAt(name, vertex)] === 1;
  }

  private streamSize(): number {
    return maxAbs(this.constraints.values.subarray(...this.layout.range("u")));
  }

  /** Pins χ in a piece of fluid that touches no wall, and finds the obstacles. An exact solution gives χ on those too. */
  private anchorStream(fluid: Topology & { cells: number[] }): number[][] {
    const { mesh, exact } = this.problem;
    const isWall = (vertex: number): boolean => this.isFixed("u", vertex);
    const holes = exact ? [] : boundaryLoops(mesh).filter(({ isHole }) => isHole);
    const obstacles = new Set(holes.map(({ vertices }) => vertices.filter(isWall)).filter((wall) => wall.length > 0));
    const obstacleAt = new Map([...obstacles].flatMap((wall) => wall.map((vertex) => [vertex, wall] as const)));
    for (const { vertices, cell } of piecesIn(fluid).pieces) {
      const wall = vertices.filter(isWall);
      if (wall.length === 0) {
        this.constraints.fix(this.dofAt("u", vertices[0]), 0);
        this.wallessCell = cell;
      } else if (wall.every((vertex) => obstacleAt.has(vertex))) obstacles.delete(obstacleAt.get(wall[0]) as number[]);
    }
    return [...obstacles].map((wall) => wall.map((vertex) => this.dofAt("u", vertex)));
  }

  /** Each obstacle's constant is such that its equations add up to zero, which makes the pressure single-valued around it. */
  private solveAroundObstacles({ matrix, load }: System): Float64Array {
    const { obstacles, constraints } = this;
    const solveFor = this.problem.assembler.factorise(matrix, constraints.fixed);
    const sums = (vector: Float64Array): number[] => obstacles.map((dofs) => total(dofs.map((dof) => vector[dof])));
    const x = solveFor(load, constraints.values);
    const responses = obstacles.map((dofs) => {
      const values = new Float64Array(x.length);
      for (const dof of dofs) values[dof] = 1;
      return solveFor(new Float64Array(x.length), values);
    });
    const shifts = solveDense(
      Matrix.fromRows(responses.map((response) => sums(multiply(matrix, response)))),
      Matrix.fromRows([sums(addScaled(multiply(matrix, x), load, -1))]).transposed(),
    );
    for (const [i, response] of responses.entries()) addScaled(x, response, -shifts.data[i]);
    return x;
  }

  /** A stream function cannot carry a net flux into something that the fluid surrounds. */
  private refuseLeakingIslands(fluid: Topology, isDrained: (vertex: number) => boolean): void {
    const { mesh, parts } = this.problem;
    const edges = parts("open").flatMap((part) => part.edges.filter((edge) => isFluid(mesh, cellBeside(mesh, edge))));
    const open = new Set(edges.flatMap((edge) => boundaryEnds(mesh, edge)));
    for (const { vertices, isHole } of boundaryLoops(fluid)) {
      if (!isHole || !vertices.some((vertex) => open.has(vertex) || isDrained(vertex))) continue;
      throw new InputError(
        "An island in the fluid has an open side, but a stream function cannot carry fluid into it: close that side, or join the island to the outer boundary with porous cells.",
        { outlines: [gather(mesh.points, vertices)] },
      );
    }
  }
}
