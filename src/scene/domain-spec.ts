import { findById, InputError } from "../base/errors";
import { checkedDomain, type Domain, domainFromOutlines } from "../mesh/domain/domain";
import { domains } from "../mesh/domain/domains";
import type { Example } from "../problem/method";
import type { MeshRecipe } from "./schema";

export type DomainSpec = NonNullable<MeshRecipe["domain"]>;

export function resolveDomain(domain: DomainSpec | Example["domain"]): Domain {
  if (typeof domain === "string") return findById(domains, domain, "domain");
  if ("low" in domain) throw new InputError("The example's domain is a block, so it needs a 3D mesh.");
  if ("boundary" in domain) return checkedDomain({ loops: domain.boundary, unit: domain.unit, slit: domain.slit });
  return "outlines" in domain ? domainFromOutlines(domain.outlines) : domain;
}

export const specOfDomain = ({ loops, unit, slit }: Domain): DomainSpec => ({
  boundary: loops,
  unit,
  ...(slit && { slit }),
});
