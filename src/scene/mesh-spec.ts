// From a scene's recipe to its mesh.
import { formatCount, InputError } from "../errors";
import type { Domain } from "../mesh/domain";
import { generateMesh } from "../mesh/generate/generate";
import { Shape } from "../mesh/generate/shape";
import type { AnyMesh } from "../mesh/volume/volume-mesh";
import type { Example, Settings } from "../methods/method";
import { MAX_UNKNOWNS } from "../vem/layout";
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
  const domain = prepareDomain(resolveDomain(spec.domain ?? example.domain));
  refuseHopeless(spec.n, domain, settings.order);
  return generateMesh(spec, domain);
};

/** A space of order k has well over k² / 2 unknowns for each square of the grid, so the worst requests need not wait for their mesh. */
function refuseHopeless(n: number, domain: Domain, order: number): void {
  const least = (order * n) ** 2 * (new Shape(domain, domain.unit).area / domain.unit ** 2);
  if (least <= 2 * MAX_UNKNOWNS) return;
  throw new InputError(
    `The problem would have over ${formatCount(least / 2)} unknowns, and the limit is ${formatCount(MAX_UNKNOWNS)}: use a smaller mesh size or a lower order.`,
  );
}
