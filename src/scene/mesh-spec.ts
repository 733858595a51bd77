// Between a scene's mesh, which is a recipe or a list of cells, and the mesh itself.
import { findById } from "../errors";
import { type Domain, domainFromOutlines } from "../mesh/domain";
import { domains } from "../mesh/domains";
import { fromExplicit } from "../mesh/explicit";
import { generateMesh } from "../mesh/generate/generate";
import type { Mesh } from "../mesh/mesh";
import type { Example, Settings } from "../methods/method";
import { isRecipe, type MeshRecipe, type MeshSpec } from "./schema";

export function resolveDomain(domain: NonNullable<MeshRecipe["domain"]> | Domain): Domain {
  if (typeof domain === "string") return findById(domains, domain, "domain");
  return "outlines" in domain ? domainFromOutlines(domain.outlines) : domain;
}

export function buildMesh(spec: MeshSpec, example: Example, settings: Settings): Mesh {
  if (!isRecipe(spec)) return fromExplicit(spec);
  if (example.buildMesh && (spec.domain ?? example.domain) === example.domain) return example.buildMesh(spec, settings);
  return generateMesh(spec, resolveDomain(spec.domain ?? example.domain));
}

export { fromExplicit };
