// From a scene's recipe to its mesh, where that may be of polyhedra.
import { InputError } from "../base/errors";
import { fromExplicit } from "../mesh/plane/explicit";
import { generateMesh } from "../mesh/plane/generate/generate";
import { boundingBox } from "../mesh/plane/geometry";
import { extrude, generateVolume, UNIT_CUBE } from "../mesh/volume/generate";
import { generateSolid } from "../mesh/volume/solids";
import type { AnyMesh, VolumeMesh } from "../mesh/volume/volume-mesh";
import type { Example } from "../problem/method";
import { isText, resolveDomain } from "./domain-spec";
import { geometryOf, meshOfGeometry, type SceneGeometry, withNames } from "./geometry-spec";
import { dimensionOf, type MeshRecipe } from "./schema";

export function buildVolume(spec: MeshRecipe, example: Pick<Example, "domain">, geometry?: SceneGeometry): VolumeMesh {
  if (geometry) {
    const { base } = spec;
    if (base && !("family" in base)) return withNames(buildVolume(spec, example), geometry);
    return geometry.blame(() => generateSolid(spec, geometry, base));
  }
  const domain = [spec.domain, example.domain].find((own) => own && !isText(own)) ?? "cube";
  const block = domain === "cube" ? UNIT_CUBE : typeof domain === "object" && "low" in domain ? domain : undefined;
  if (block && !spec.base) return generateVolume(spec, block);
  if (spec.family !== "prism")
    throw new InputError(`The ${spec.family} family fills only the cube: choose prism to extrude a plane domain.`);
  const base: NonNullable<MeshRecipe["base"]> = spec.base ?? { family: "triangle", n: spec.n };
  const floor =
    "family" in base
      ? generateMesh(base, resolveDomain(base.domain ?? (block ? "square" : domain)))
      : fromExplicit(base);
  const [left, bottom, right, top] = boundingBox(floor.points);
  return extrude(floor, spec.n, 0, Math.min(right - left, top - bottom));
}

/** A recipe's mesh with no example: on the unit square or cube, unless it names a domain. */
export function buildRecipe(spec: MeshRecipe): AnyMesh {
  const dimension = dimensionOf(spec);
  const domain = dimension === 3 ? "cube" : "square";
  const geometry = isText(spec.domain) ? geometryOf(spec.domain, domain, { dimension }) : undefined;
  if (dimension === 3) return buildVolume(spec, { domain }, geometry);
  return geometry ? meshOfGeometry(spec, geometry) : generateMesh(spec, resolveDomain(spec.domain ?? domain));
}
