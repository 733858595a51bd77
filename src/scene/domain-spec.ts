import { findById, InputError } from "../base/errors";
import type { Surroundings } from "../language/geometry/read";
import { checkedDomain, type Domain, domainFromOutlines } from "../mesh/domain/domain";
import { domains } from "../mesh/domain/domains";
import type { Example, Method, Settings } from "../problem/method";
import { nameInFormulas } from "../problem/names";
import type { MeshRecipe } from "./schema";

export type DomainSpec = NonNullable<MeshRecipe["domain"]>;

export type AnyDomain = DomainSpec | Example["domain"];

export const isText = (domain: AnyDomain | undefined): domain is { text: string } =>
  typeof domain === "object" && "text" in domain;

type GeometryModule = typeof import("./geometry-spec");
let loaded: GeometryModule | undefined;

/** The reader of texts brings the language's parser, so it loads on demand. */
export async function loadGeometry(): Promise<GeometryModule> {
  loaded ??= await import("./geometry-spec");
  return loaded;
}

export function loadedGeometry(): GeometryModule {
  if (!loaded) throw new InputError("The domain's text is still being read: try again in a moment.");
  return loaded;
}

/** What a domain's text may use of the scene. */
export const surroundingsOf = (method: Method, settings: Settings): Surroundings => ({
  dimension: method.dimension ?? 2,
  order: settings.order,
  values(name) {
    const { id = "", type } = method.parameters.find((own) => nameInFormulas(own.id) === name) ?? {};
    return type === "number" ? settings.number(id) : type === "choice" ? settings.choice(id) : undefined;
  },
});

/** A text that names no shape stands for the square. Any other is read by `geometryOf`. */
export function resolveDomain(domain: AnyDomain): Domain {
  if (isText(domain)) return resolveDomain("square");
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
