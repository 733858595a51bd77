import { formatNumber } from "../../base/errors";
import { verticesOf } from "../../mesh/plane/mesh";
import { type Context, spread } from "./context";

/** λ/μ at ν = 0.45 in plane strain. */
const NEARLY_INCOMPRESSIBLE = 8.99;

export function lockingWarnings({ method, setup, mesh, cells }: Context): string[] {
  const locking = method.locking?.(setup.settings);
  if (!locking || locking.ratio < NEARLY_INCOMPRESSIBLE) return [];
  const sample = spread(cells.count, 500);
  const isTriangular = 2 * sample.filter((cell) => verticesOf(mesh, cell).length === 3).length > sample.length;
  const remedy = isTriangular ? locking.onTriangles : locking.onPolygons;
  if (!remedy) return [];
  return [
    `The material is nearly incompressible (λ/μ = ${formatNumber(locking.ratio, 2)}), and this element locks${isTriangular ? " on triangles" : ""}, which makes the body too stiff: ${remedy}.`,
  ];
}
