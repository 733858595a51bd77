// From a scene's recipe to its mesh.

import { formatCount, InputError } from "../errors";
import type { Domain } from "../mesh/domain";
import { fromExplicit } from "../mesh/explicit";
import { generateMesh } from "../mesh/generate/generate";
import { Shape } from "../mesh/generate/shape";
import { boundingBox } from "../mesh/geometry";
import { extrude, generateVolume, UNIT_CUBE } from "../mesh/volume/generate";
import type { AnyMesh, VolumeMesh } from "../mesh/volume/volume-mesh";
import type { Example, Settings } from "../methods/method";
import { MAX_UNKNOWNS } from "../vem/layout";
import { resolveDomain } from "./domain-spec";
import { dimensionOf, type MeshRecipe } from "./schema";

export function buildMesh(
  spec: MeshRecipe,
  example: Example,
  settings: Settings,
  prepareDomain = (domain: Domain): Domain => domain,
): AnyMesh {
  if (spec.base && spec.family !== "prism")
    throw new InputError(`Only prism extrudes a base, and ${spec.family} does not.`);
  if (dimensionOf(spec) === 3) return buildVolume(spec, example);
  if (example.buildMesh && (spec.domain ?? example.domain) === example.domain) return example.buildMesh(spec, settings);
  const domain = prepareDomain(resolveDomain(spec.domain ?? example.domain));
  refuseHopeless(spec.n, domain, settings.order);
  return generateMesh(spec, domain);
}

/** A recipe's mesh with no example: on the unit square or cube, unless it names a domain. */
export const buildRecipe = (spec: MeshRecipe): AnyMesh =>
  dimensionOf(spec) === 3
    ? buildVolume(spec, { domain: "cube" })
    : generateMesh(spec, resolveDomain(spec.domain ?? "square"));

function buildVolume(spec: MeshRecipe, example: Pick<Example, "domain">): VolumeMesh {
  const domain = spec.domain ?? example.domain;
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

/** A space of order k has well over k² / 2 unknowns for each square of the grid, so the worst requests need not wait for their mesh. */
function refuseHopeless(n: number, domain: Domain, order: number): void {
  const least = (order * n) ** 2 * (new Shape(domain, domain.unit).area / domain.unit ** 2);
  if (least <= 2 * MAX_UNKNOWNS) return;
  throw new InputError(
    `The problem would have over ${formatCount(least / 2)} unknowns, and the limit is ${formatCount(MAX_UNKNOWNS)}: use a smaller mesh size or a lower order.`,
  );
}
