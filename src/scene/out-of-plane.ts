// The normal stress across the plane, which von Mises's stress needs and a plane tensor does not hold.
import type { Drawing, Method, Settings } from "../problem/method";
import type { Field, PiecewisePolynomial } from "../vem/measure/fields";
import { polynomialCount } from "../vem/polynomials/monomials";

/** The fields, with the entry zz of each tensor that declares one. */
export function withOutOfPlane<F extends Drawing["fields"]>(fields: F, method: Method, settings: Settings): F {
  const completed: Record<string, Field> = {};
  for (const { id, outOfPlane } of method.fields) {
    const tensor = fields[id];
    if (!outOfPlane || tensor?.kind !== "polynomial") continue;
    const { field = id, factor } = outOfPlane(settings);
    const source = fields[field];
    if (factor !== 0 && source?.kind === "polynomial") completed[id] = { ...tensor, zz: scaledTrace(source, factor) };
  }
  return { ...fields, ...completed };
}

/** A scalar is its own trace. */
function scaledTrace(field: PiecewisePolynomial, factor: number): PiecewisePolynomial {
  const { components, coefficients, degree, dimension } = field;
  const count = polynomialCount(degree, dimension);
  const traces = new Float64Array(coefficients.length / components).map((_, i) => {
    const first = i + (components - 1) * count * Math.floor(i / count);
    return factor * (coefficients[first] + (components === 4 ? coefficients[first + 3 * count] : 0));
  });
  return { ...field, components: 1, coefficients: traces, zz: undefined };
}
