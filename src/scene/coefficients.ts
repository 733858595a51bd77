import { formatNumber, formatPoint, InputError } from "../base/errors";
import type { Method } from "../problem/method";
import { nameInFormulas } from "../problem/names";
import type { Cells } from "../vem/geometry/cells";
import type { Polytope } from "../vem/geometry/polytope";
import type { Scene } from "./schema";
import { scopeOf } from "./setup";

/** A coefficient that is given as a formula is held to its slider's range. */
export function refuseStrayCoefficients(scene: Scene, method: Method, cells: Cells<Polytope>): void {
  const scope = scopeOf(scene, method);
  for (const parameter of method.parameters) {
    const given = scope[nameInFormulas(parameter.id)];
    if (parameter.type !== "number" || typeof given !== "object") continue;
    const { id, min, max } = parameter;
    for (const cell of cells) {
      const [values] = cell.sample([given]);
      const stray = values.findIndex((value) => value < min || value > max);
      if (stray < 0) continue;
      const place = formatPoint(...cell.rule().points.map((axis) => axis[stray]));
      throw new InputError(
        `${id} must lie between ${formatNumber(min, 6)} and ${formatNumber(max, 6)}, and is ${formatNumber(values[stray], 6)} at ${place}.`,
        { outlines: cell.outlines },
      );
    }
  }
}
