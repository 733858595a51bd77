// From a scene's recipe to its mesh.
import { InputError } from "../base/errors";
import type { Domain } from "../mesh/domain/domain";
import { generateMesh } from "../mesh/plane/generate/generate";
import type { AnyMesh } from "../mesh/volume/volume-mesh";
import type { Example, Settings } from "../problem/method";
import { resolveDomain } from "./domain-spec";
import { dimensionOf, type MeshRecipe, type MeshSpec } from "./schema";

export type MeshBuilder = (
  spec: MeshRecipe,
  example: Example,
  settings: Settings,
  prepareDomain?: (domain: Domain) => Domain,
) => AnyMesh;

/** The families of polyhedra load only for a scene that needs them. */
export async function loadMeshBuilder(mesh: MeshSpec): Promise<MeshBuilder> {
  const build: MeshBuilder = dimensionOf(mesh) === 3 ? (await import("./volume-spec")).buildVolume : buildPlane;
  return (spec, ...rest) => {
    if (spec.base && spec.family !== "prism")
      throw new InputError(`Only prism extrudes a base, and ${spec.family} does not.`);
    return build(spec, ...rest);
  };
}

const buildPlane: MeshBuilder = (spec, example, settings, prepareDomain = (domain) => domain) => {
  if (example.buildMesh && (spec.domain ?? example.domain) === example.domain) return example.buildMesh(spec, settings);
  return generateMesh(spec, prepareDomain(resolveDomain(spec.domain ?? example.domain)));
};
