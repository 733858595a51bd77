// From a scene's recipe to its mesh.

import { findById, formatCount, InputError } from "../errors";
import { type Domain, domainFromOutlines } from "../mesh/domain";
import { domains } from "../mesh/domains";
import { generateMesh } from "../mesh/generate/generate";
import { Shape } from "../mesh/generate/shape";
import type { Mesh } from "../mesh/mesh";
import type { Example, Settings } from "../methods/method";
import { MAX_UNKNOWNS } from "../vem/layout";
import { type MeshRecipe } from "./schema";

export function resolveDomain(domain: NonNullable<MeshRecipe["domain"]> | Domain): Domain {
  if (typeof domain === "string") return findById(domains, domain, "domain");
  return "outlines" in domain ? domainFromOutlines(domain.outlines) : domain;
}

export function buildMesh(spec: MeshRecipe, example: Example, settings: Settings): Mesh {
  if (example.buildMesh && (spec.domain ?? example.domain) === example.domain) return example.buildMesh(spec, settings);
  const domain = resolveDomain(spec.domain ?? example.domain);
  refuseHopeless(spec.n, domain, settings.order);
  return generateMesh(spec, domain);
}

/** A space of order k has well over k² / 2 unknowns for each square of the grid, so the worst requests need not wait for their mesh. */
function refuseHopeless(n: number, domain: Domain, order: number): void {
  const least = (order * n) ** 2 * (new Shape(domain, domain.unit).area / domain.unit ** 2);
  if (least <= 2 * MAX_UNKNOWNS) return;
  throw new InputError(
    `The problem would have over ${formatCount(least / 2)} unknowns, and the limit is ${formatCount(MAX_UNKNOWNS)}: use a smaller mesh size or a lower order.`,
  );
}
