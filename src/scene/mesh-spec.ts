// From a scene's recipe to its mesh.
import { findById } from "../errors";
import { type Domain, domainFromOutlines } from "../mesh/domain";
import { domains } from "../mesh/domains";
import { generateMesh } from "../mesh/generate/generate";
import type { Mesh } from "../mesh/mesh";
import type { Example, Settings } from "../methods/method";
import { type MeshRecipe } from "./schema";

export function resolveDomain(domain: NonNullable<MeshRecipe["domain"]> | Domain): Domain {
  if (typeof domain === "string") return findById(domains, domain, "domain");
  return "outlines" in domain ? domainFromOutlines(domain.outlines) : domain;
}

export function buildMesh(spec: MeshRecipe, example: Example, settings: Settings): Mesh {
  if (example.buildMesh && (spec.domain ?? example.domain) === example.domain) return example.buildMesh(spec, settings);
  return generateMesh(spec, resolveDomain(spec.domain ?? example.domain));
}
