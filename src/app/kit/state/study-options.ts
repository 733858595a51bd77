// What the studies let the user choose from.
import { families } from "../../../mesh/plane/generate/generate";
import { volumeFamilies } from "../../../mesh/volume/generate";
import type { Method } from "../../../problem/method";
import { dimensionOf, isRecipe, type MeshSpec } from "../../../scene/schema";

/** The families that a mesh can be compared with. An extruded mesh, or one given cell by cell, has none. */
export function familiesFor(mesh: MeshSpec): readonly { id: string; title: string }[] {
  if (!isRecipe(mesh) || mesh.base) return [];
  return dimensionOf(mesh) === 3 ? volumeFamilies : families;
}

/** A study against a fine mesh adds errors of its own. Figures that have a rate come before plain values. */
export function errorsToOffer(method: Method, measured: Record<string, number>): { id: string; label: string }[] {
  const declared = method.errors.filter(({ id }) => id in measured);
  const added = Object.keys(measured)
    .filter((id) => !declared.some((error) => error.id === id))
    .map((id) => ({ id, label: id }));
  return [...declared.filter(({ rate }) => rate), ...added, ...declared.filter(({ rate }) => !rate)];
}
