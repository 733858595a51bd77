import { formatCount, InputError } from "../../base/errors";
import { Matrix } from "../../linalg/dense/matrix";
import { dot } from "../../linalg/dense/vector";
import { multiply } from "../../linalg/sparse/sparse";
import type { Assembler, Prescribed, System } from "./assembler";

/** The dense matrix costs a solve for each of its rows. */
const MAX_CONDENSED = 1500;

/** The energy ½ uᵀAu − bᵀu as ½ xᵀSx − rᵀx + constant, where x holds a few DOFs and the others are in equilibrium. */
export interface Condensed {
  S: Matrix;
  r: Float64Array;
  constant: number;
  /** All DOFs, from the few. */
  expand(x: ArrayLike<number>): Float64Array;
}

/** The Schur complement of a symmetric system onto some free DOFs. Entry i of x is `factors[i]` times its DOF. */
export function condense(
  assembler: Assembler,
  { matrix, load }: System,
  prescribed: Prescribed,
  kept: readonly number[],
  factors: readonly number[] = kept.map(() => 1),
): Condensed {
  if (kept.length > MAX_CONDENSED) {
    throw new InputError(
      `The contact boundary has ${formatCount(kept.length)} free vertices, and the limit is ${formatCount(MAX_CONDENSED)}: use a coarser mesh or a shorter contact part.`,
    );
  }
  const fixed = prescribed.fixed.slice();
  for (const dof of kept) fixed[dof] = 1;
  const solve = assembler.factorise(matrix, fixed);
  const expand: Condensed["expand"] = (x) => {
    const values = prescribed.values.slice();
    for (const [i, dof] of kept.entries()) values[dof] = x[i] / factors[i];
    return solve(load, values);
  };
  const held = expand(new Float64Array(kept.length));
  const forces = multiply(matrix, held);
  const S = new Matrix(kept.length, kept.length);
  const noLoad = new Float64Array(load.length);
  const unit = new Float64Array(load.length);
  for (const [j, moved] of kept.entries()) {
    unit[moved] = 1 / factors[j];
    const reactions = multiply(matrix, solve(noLoad, unit));
    unit[moved] = 0;
    for (let i = 0; i <= j; i++) {
      S.set(i, j, reactions[kept[i]] / factors[i]);
      S.set(j, i, S.get(i, j));
    }
  }
  const r = Float64Array.from(kept, (dof, i) => (load[dof] - forces[dof]) / factors[i]);
  return { S, r, constant: dot(held, forces) / 2 - dot(load, held), expand };
}
