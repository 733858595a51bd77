import { byAxis } from "../../mesh/volume/space";
import type { VolumeMesh } from "../../mesh/volume/volume-mesh";
import { Cells } from "../geometry/cells";
import type { Polyhedron } from "../geometry/polyhedron";
import { VolumeLocator } from "../geometry/volume-locator";
import { evaluateField, type PiecewisePolynomial } from "./fields";

/**
 * The L² distance in each pair of a field on a coarse mesh and one on a fine mesh, by the fine cells' quadrature. It is
 * exact if the meshes are nested. Points outside the coarse mesh are left out.
 */
export function distancesInVolume(
  coarse: VolumeMesh,
  fine: VolumeMesh,
  pairs: readonly (readonly [coarse: PiecewisePolynomial, fine: PiecewisePolynomial])[],
): number[] {
  const locator = new VolumeLocator(coarse);
  const squares = pairs.map(() => 0);
  for (const cell of new Cells<Polyhedron>(fine, 2 * Math.max(0, ...pairs.flat().map((field) => field.degree)))) {
    const { points, weights } = cell.rule();
    const inside = (corner: readonly number[]): number =>
      locator.cellAt(byAxis((axis) => corner[axis] + 1e-3 * (cell.centroid[axis] - corner[axis])));
    // Most fine cells lie within one coarse cell, which their corners tell.
    const host = inside(cell.centroid);
    const isNested = cell.corners.every((corner) => inside(corner) === host);
    const groups = new Map<number, number[]>();
    for (let p = 0; p < weights.length; p++) {
      const own = isNested ? host : locator.cellAt(byAxis((axis) => points[axis][p]));
      if (own >= 0 && !groups.get(own)?.push(p)) groups.set(own, [p]);
    }
    for (const [own, members] of groups) {
      const at = points.map((axis) => members.map((p) => axis[p]));
      for (const [i, [rough, smooth]] of pairs.entries()) {
        const [a, b] = [evaluateField(rough, own, at).data, evaluateField(smooth, cell.index, at).data];
        for (let j = 0; j < a.length; j++) squares[i] += weights[members[j % members.length]] * (a[j] - b[j]) ** 2;
      }
    }
  }
  return squares.map((square) => Math.sqrt(Math.max(0, square)));
}
