// A solution's errors against a fine-mesh one, from the fields alone, so that they exist for every method.
import type { Mesh } from "../mesh/plane/mesh";
import type { VolumeMesh } from "../mesh/volume/volume-mesh";
import type { Method } from "../problem/method";
import type { Result } from "../scene/result";
import type { PiecewisePolynomial } from "../vem/measure/fields";
import { brokenGradient, Reference } from "../vem/measure/reference";
import { distancesInVolume } from "../vem/measure/volume-reference";

const NORMS = ["l2", "h1", "h2"];

/**
 * The L² distance of each polynomial field, as "stress-l2" for the field "stress". Where the method declares a norm of
 * a field, the distance takes that name, and its H¹ and H² seminorms are measured too. A bare "h1" means the first field.
 */
export function errorsAgainst(
  reference: Reference | Result,
  { mesh, fields }: Result,
  method: Method,
): Record<string, number> {
  const ids: string[] = [];
  const pairs: [PiecewisePolynomial, PiecewisePolynomial][] = [];
  for (const [place, { id, label, role }] of method.fields.entries()) {
    const [own, fine] = [fields[id], reference.fields[id]];
    if (own?.kind !== "polynomial" || fine?.kind !== "polynomial") continue;
    const prefixes = [id, role, label.split(" ")[0].toLowerCase()].map((name) => `${name}-`);
    if (place === 0) prefixes.unshift("");
    let pair: (typeof pairs)[number] = [own, fine];
    for (const [order, norm] of NORMS.slice(0, own.degree + 1).entries()) {
      if (order > 0) pair = [brokenGradient(pair[0]), brokenGradient(pair[1])];
      const declared = prefixes
        .map((prefix) => prefix + norm)
        .find((name) => !ids.includes(name) && method.errors.some((error) => error.id === name));
      if (!declared && order > 0) continue;
      ids.push(declared ?? `${id}-l2`);
      pairs.push(pair);
    }
  }
  const distances =
    reference instanceof Reference
      ? reference.distances(mesh as Mesh, pairs)
      : distancesInVolume(mesh as VolumeMesh, reference.mesh as VolumeMesh, pairs);
  return Object.fromEntries(distances.map((distance, i) => [ids[i], distance]));
}
