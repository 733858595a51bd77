// Which mesh family gives the least error for the same number of unknowns.
import { dimensionOf, type MeshRecipe, type Scene } from "../scene/schema";
import { solve } from "../scene/solve";
import { type StudyRow, study } from "./study";

export interface Entrant {
  /** The two solves between which the errors are read off. */
  rows: StudyRow[];
  /** At the common number of unknowns. */
  errors: Record<string, number>;
}

/** With no exact solution, errors are measured against a mesh this many times finer. */
const REFERENCE_FACTOR = { 2: 3, 3: 1.5 };

/** Families differ in unknowns per cell, so each is solved at two sizes around `unknowns`, and read off on log–log axes. */
export async function enterFamily(scene: Scene, recipe: MeshRecipe, unknowns: number): Promise<Entrant> {
  const dimension = dimensionOf(recipe);
  const entered = { ...scene, adapt: undefined, mesh: recipe };
  let size = dimension === 2 ? 4 : 2;
  // Boundary unknowns weigh on a coarse mesh, so the first guess is corrected once.
  for (let guess = 0; guess < 2; guess++) {
    const n = Math.max(1, Math.round(size));
    const { dofs } = await solve({ ...entered, mesh: { ...recipe, n } }, { fieldsOnly: true, fields: [] });
    size = n * (unknowns / dofs) ** (1 / dimension);
  }
  // Some families come in even sizes only, and the random ones scatter.
  const low = Math.max(1, Math.floor(0.9 * size));
  const high = Math.max(low + (dimension === 2 ? 2 : 1), Math.ceil(1.1 * size));
  const { rows } = await study(entered, [low, high], { reference: Math.ceil(REFERENCE_FACTOR[dimension] * high) });
  const [coarse, fine] = rows;
  const share = Math.log(unknowns / coarse.dofs) / Math.log(fine.dofs / coarse.dofs);
  const readOff = ([id, error]: [string, number]): [string, number] => [
    id,
    error > 0 ? error * (fine.errors[id] / error) ** share : 0,
  ];
  return {
    rows,
    errors: Object.fromEntries(
      Object.entries(coarse.errors)
        .map(readOff)
        .filter(([, error]) => Number.isFinite(error)),
    ),
  };
}
