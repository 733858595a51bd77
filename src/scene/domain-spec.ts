import { findById, InputError } from "../errors";
import { type Domain, domainFromOutlines } from "../mesh/domain";
import { domains } from "../mesh/domains";
import type { Example } from "../methods/method";
import type { MeshRecipe } from "./schema";

export function resolveDomain(domain: NonNullable<MeshRecipe["domain"]> | Example["domain"]): Domain {
  if (typeof domain === "string") return findById(domains, domain, "domain");
  if ("low" in domain) throw new InputError("The example's domain is a block, so it needs a 3D mesh.");
  return "outlines" in domain ? domainFromOutlines(domain.outlines) : domain;
}
