// Changes of a plane mesh that keep the problem posed on it.
import { InputError, quote } from "../base/errors";
import { checkedDomain, type Domain } from "../mesh/domain/domain";
import { domainOfMesh, haveSameBoundary } from "../mesh/domain/domain-of-mesh";
import { domains } from "../mesh/domain/domains";
import { type ExplicitMesh, fromExplicit } from "../mesh/plane/explicit";
import { cellCount, measureMesh } from "../mesh/plane/mesh";
import type { Method } from "../problem/method";
import { isText, loadedGeometry, resolveDomain, specOfDomain, surroundingsOf } from "./domain-spec";
import { regionScope } from "./region-names";
import { isRecipe, type MeshRecipe, type Scene } from "./schema";
import { exampleOf, settingsOf } from "./setup";

/** The size that is guessed from a mesh's cells stays in this range. */
const [LEAST_SIZE, GREATEST_SIZE] = [2, 200];
/** A mesh that an example builds itself is built again to find its boundary, but no finer than this. */
const SKETCH_SIZE = 32;

export function buildsOwnMesh(domain: MeshRecipe["domain"], scene: Scene, method: Method): boolean {
  const example = exampleOf(scene, method);
  return !!example.buildMesh && (domain ?? example.domain) === example.domain;
}

/** What a recipe fills. Round a scatterer, that is not its domain. */
function filledDomain(recipe: MeshRecipe, scene: Scene, method: Method): Domain {
  const { domain, n } = recipe;
  const example = exampleOf(scene, method);
  if (example.buildMesh && buildsOwnMesh(domain, scene, method))
    return domainOfMesh(example.buildMesh({ ...recipe, n: Math.min(n, SKETCH_SIZE) }, settingsOf(scene, method)));
  const texts = [domain, example.domain].some(isText) ? loadedGeometry() : undefined;
  const geometry = texts?.geometryOf(domain, example.domain, surroundingsOf(method, settingsOf(scene, method)));
  const resolved = texts && geometry ? texts.domainOf(geometry) : resolveDomain(domain ?? example.domain);
  return method.prepareDomain?.(resolved) ?? resolved;
}

/** A recipe like `last` that fills what the given cells fill. A boundary that has a name goes by it. */
export function recipeFilling(cells: ExplicitMesh, last: MeshRecipe, scene: Scene, method: Method): MeshRecipe {
  const mesh = fromExplicit(cells);
  const traced = domainOfMesh(mesh);
  const sizeFor = ({ unit }: Domain): number =>
    Math.min(
      GREATEST_SIZE,
      Math.max(LEAST_SIZE, Math.round(unit * Math.sqrt(cellCount(mesh) / measureMesh(mesh).measure))),
    );
  const fits = (recipe: MeshRecipe): Domain | undefined => {
    try {
      const known = filledDomain(recipe, scene, method);
      return haveSameBoundary(traced, known) ? known : undefined;
    } catch (error) {
      // The last recipe may be another example's, and an example in space has no plane domain.
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  if (fits(last)) return last;
  const own = { ...(exampleOf(scene, method).mesh ?? last), domain: undefined };
  for (const recipe of [own, ...domains.map(({ id }) => ({ ...last, domain: id }))]) {
    const known = fits(recipe);
    if (known)
      return {
        ...last,
        domain: recipe.domain,
        n: buildsOwnMesh(recipe.domain, scene, method) ? own.n : sizeFor(known),
      };
  }
  try {
    return { ...last, domain: specOfDomain(checkedDomain(traced)), n: sizeFor(traced) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`No family can fill this mesh's domain, so the mesh is kept. ${error.message}`, error.place);
  }
}

/** A sentence on the conditions and regions of `before` that the recipe has no place for, if there are any. */
export function describeLosses(
  before: MeshRecipe | ExplicitMesh,
  after: MeshRecipe,
  scene: Scene,
  method: Method,
): string | undefined {
  if (isRecipe(before) && before.domain === after.domain) return undefined;
  const kept = regionScope(after, exampleOf(scene, method), { ...method, regions: [] });
  const partsOf = ({ loops, slit }: Domain): string[] => [
    ...loops.flat().map(({ part }) => part),
    ...(slit ? ["slit"] : []),
  ];
  const partsIn = (spec: MeshRecipe | ExplicitMesh): string[] => {
    if (!isRecipe(spec)) return (spec.parts ?? []).map(({ name }) => name);
    return (spec.domain && !isText(spec.domain)) || method.dimension !== 3
      ? partsOf(filledDomain(spec, scene, method))
      : [];
  };
  const [had, has] = [before, after].map(partsIn);
  const parts = Object.keys(scene.conditions ?? {}).filter((part) => had.includes(part) && !has.includes(part));
  const regions = isRecipe(before)
    ? []
    : (before.regions ?? []).map(({ name }) => name).filter((name) => !Object.hasOwn(kept, name));
  const listed = (names: string[]): string => names.slice(0, 6).map(quote).join(", ") + (names.length > 6 ? ", …" : "");
  const sentences = [
    parts.length > 0 && `The new mesh has no part ${listed(parts)}, so the condition there no longer applies.`,
    regions.length > 0 &&
      (buildsOwnMesh(after.domain, scene, method)
        ? "The regions are the example's own again, and any painted over them are gone."
        : `The new mesh has no region ${listed(regions)}: paint it again.`),
  ].filter(Boolean);
  return sentences.length > 0 ? sentences.join(" ") : undefined;
}
