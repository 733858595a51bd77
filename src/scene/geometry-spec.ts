// Meshes whose domain, parts or regions are a text. It loads on demand, with the language's parser.
import { InputError } from "../base/errors";
import { type ReadGeometry, readGeometry, type Surroundings } from "../language/geometry/read";
import { asStatements, geometryStatements } from "../language/geometry/statements";
import { domainText, shapeText } from "../language/geometry/write";
import { blaming, TextError } from "../language/syntax/fault";
import type { Domain } from "../mesh/domain/domain";
import type { Geometry, ShapeTree } from "../mesh/domain/geometry";
import { withParts, withRegions } from "../mesh/domain/names";
import { planeDomain } from "../mesh/domain/plane-domain";
import { generateMesh, type Recipe } from "../mesh/plane/generate/generate";
import { boundingBox, boxSize } from "../mesh/plane/geometry";
import type { Mesh } from "../mesh/plane/mesh";
import type { Bounds } from "../mesh/volume/space";
import type { AnyMesh } from "../mesh/volume/volume-mesh";
import { type AnyDomain, isText, resolveDomain } from "./domain-spec";

export { keyOf } from "../mesh/domain/geometry";
export { emptyNames } from "../mesh/domain/names";

export interface SceneGeometry extends Geometry {
  /** Of a shape that is no text, and keeps its own unit. */
  unit?: number;
  /** Gives the domain statement's line to what the work refuses. */
  blame<T>(work: () => T): T;
}

function shapeOf(domain: AnyDomain): { shape?: ShapeTree; unit?: number } {
  if (isText(domain) || domain === "cube") return {};
  if (typeof domain === "object" && "low" in domain) {
    const box: ShapeTree = { kind: "box", low: domain.low, high: domain.high };
    const right = domain.cavity && ({ kind: "box", ...domain.cavity, name: "hole" } as const);
    return { shape: right ? { kind: "combination", operator: "-", left: box, right } : box };
  }
  const { loops, slit, unit } = resolveDomain(domain);
  return { shape: { kind: "outline", loops, slit }, unit };
}

/** A fault in the recipe's text must not point into the problem's. */
function inDomain<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
    throw new InputError(`In line ${error.span.line} of the domain, ${error.reason}.`, error.place);
  }
}

/**
 * The recipe's domain over the example's. The example's parts and regions stay, unless the recipe's text has others of
 * those names. There is nothing if neither text says anything of the geometry.
 */
export function geometryOf(
  own: AnyDomain | undefined,
  example: AnyDomain,
  within: Surroundings,
): SceneGeometry | undefined {
  const plain = shapeOf(own === undefined || isText(own) ? example : own);
  const below = isText(example) ? readGeometry(example.text, { ...within, shape: plain.shape }) : undefined;
  const shape = own === undefined || isText(own) ? (below?.shape ?? plain.shape) : plain.shape;
  const isPlain = own !== undefined && !isText(own);
  const above: ReadGeometry = inDomain(() => readGeometry(isText(own) ? own.text : "", { ...within, shape }));
  const over = <T extends { name: string }>(lower: T[] = [], upper: T[]): T[] => [
    ...lower.filter(({ name }) => !upper.some((other) => other.name === name)),
    ...upper,
  ];
  const [parts, regions] = [over(below?.parts, above.parts), over(below?.regions, above.regions)];
  const span = above.span ?? (isPlain ? undefined : below?.span);
  if (!span && parts.length === 0 && !regions.some((region) => region.shape || region.test)) return undefined;
  const blame: SceneGeometry["blame"] = (work) =>
    !span ? work() : above.span ? inDomain(() => blaming(span, work)) : blaming(span, work);
  return { shape: above.shape, parts, regions, unit: span ? undefined : plain.unit, blame };
}

export function domainOf(geometry: SceneGeometry): Domain {
  const domain = geometry.blame(() => planeDomain(geometry));
  return { ...domain, unit: geometry.unit ?? domain.unit };
}

export function meshOfGeometry(recipe: Recipe, geometry: SceneGeometry, prepare = (domain: Domain) => domain): Mesh {
  const domain = prepare(domainOf(geometry));
  return withRegions(generateMesh(recipe, domain), geometry.regions, !!domain.borders);
}

/** A mesh that is given cell by cell is not cut: its regions go by centroids. */
export const withNames = <M extends AnyMesh>(mesh: M, { parts, regions }: Geometry): M =>
  withRegions(withParts(mesh, parts), regions, false);

/** Any plane domain as a text with the same parts. A mesh keeps its cells' size if its n is multiplied by `scale`. */
export function textOfDomain(domain: AnyDomain): { text: string; scale: number } {
  if (isText(domain)) return { text: asStatements(domain.text), scale: 1 };
  if (domain === "cube") return { text: "domain box(0, 0, 0, 1, 1, 1)\n", scale: 1 };
  if (typeof domain === "object" && "low" in domain) {
    const boxText = ({ low, high }: Bounds): string => shapeText({ kind: "box", numbers: [...low, ...high] });
    return {
      text: `domain ${boxText(domain)}${domain.cavity ? ` - ${boxText(domain.cavity)} as hole` : ""}\n`,
      scale: 1,
    };
  }
  const resolved = resolveDomain(domain);
  const text = domain === "slit" ? 'domain "slit"\n' : domainText(resolved);
  const corners = planeDomain(readGeometry(text)).loops.flatMap((loop) => loop.flatMap(({ at }) => at));
  return { text, scale: boxSize(boundingBox(corners)) / resolved.unit };
}

/** The domain in force as a text of the recipe's own, which the drawing tools can edit. */
export function editableText(
  own: AnyDomain | undefined,
  example: AnyDomain,
  within: Surroundings,
): ReturnType<typeof textOfDomain> {
  const inherited = isText(example) ? geometryStatements(example.text, within.values) : undefined;
  if (own !== undefined && !isText(own)) return textOfDomain(own);
  const text = own ? asStatements(own.text) : (inherited?.names ?? "");
  if (own && geometryStatements(text).domain) return { text, scale: 1 };
  const shape = inherited?.domain
    ? { text: inherited.domain, scale: 1 }
    : textOfDomain(inherited ? (within.dimension === 3 ? "cube" : "square") : example);
  return { ...shape, text: (inherited?.definitions ?? "") + shape.text + text };
}
