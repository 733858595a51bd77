// From a scene's mesh, as it is written, to its cells.
import { InputError } from "../base/errors";
import type { Domain } from "../mesh/domain/domain";
import { generateMesh } from "../mesh/plane/generate/generate";
import { fromExplicitVolume } from "../mesh/volume/explicit";
import type { AnyMesh } from "../mesh/volume/volume-mesh";
import type { Example, Method, Settings } from "../problem/method";
import { isText, loadGeometry, resolveDomain, surroundingsOf } from "./domain-spec";
import { dimensionOf, isExplicitVolume, isRecipe, type MeshRecipe, type Scene } from "./schema";
import { Session } from "./session";

export type MeshBuilder = (
  setup: { example: Example; settings: Settings },
  session?: Session,
  note?: (text: string) => void,
) => AnyMesh;

function buildPlane(
  spec: MeshRecipe,
  example: Example,
  settings: Settings,
  prepare = (domain: Domain) => domain,
): AnyMesh {
  if (example.buildMesh && (spec.domain ?? example.domain) === example.domain) return example.buildMesh(spec, settings);
  return generateMesh(spec, prepare(resolveDomain(spec.domain ?? example.domain)));
}

/** The families of polyhedra, and the reader of texts, load only for a scene that needs them. */
export async function loadMeshBuilder(scene: Scene, method: Method, { domain }: Example): Promise<MeshBuilder> {
  const spec = scene.mesh;
  const own = isRecipe(spec)
    ? (spec.domain ?? (spec.base && isRecipe(spec.base) ? spec.base.domain : undefined))
    : undefined;
  const dimension = dimensionOf(spec);
  const texts = [own, domain].some(isText) ? await loadGeometry() : undefined;
  const volume = isRecipe(spec) && dimension === 3 ? await import("./volume-spec") : undefined;
  const { prepareDomain } = method;

  return ({ example, settings }, session = new Session(), note) => {
    const geometry = texts?.geometryOf(own, domain, surroundingsOf(method, settings));
    const adapted = example.buildMesh && [scene.method, example.id, scene.parameters];
    const filled = texts ? [texts.keyOf(geometry), !isText(domain) && domain] : domain;
    const key = (): string => JSON.stringify([spec, filled, adapted, prepareDomain && scene.method]);
    const build = (): AnyMesh => {
      if (!isRecipe(spec)) {
        const given = isExplicitVolume(spec) ? fromExplicitVolume(spec) : session.explicitMesh(spec);
        return texts && geometry ? texts.withNames(given, geometry) : given;
      }
      if (spec.base && spec.family !== "prism")
        throw new InputError(`Only prism extrudes a base, and ${spec.family} does not.`);
      if (volume) return volume.buildVolume(spec, example, geometry);
      if (texts && geometry) return texts.meshOfGeometry(spec, geometry, prepareDomain);
      return buildPlane(isText(own) ? { ...spec, domain: undefined } : spec, example, settings, prepareDomain);
    };
    const mesh = isRecipe(spec) || isExplicitVolume(spec) ? session.meshFor(key(), build) : build();
    for (const text of (geometry && texts?.emptyNames(mesh, geometry)) ?? []) note?.(text);
    return mesh;
  };
}
