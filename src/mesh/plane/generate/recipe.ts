import { findById, InputError } from "../../../base/errors";
import { checkedValue } from "../../../base/slider";
import type { Family } from "./family";

export interface Recipe {
  family: string;
  /** Cells along the domain's unit length. */
  n: number;
  seed?: number;
  options?: Readonly<Record<string, number>>;
  /** A formula for the cells per unit area, up to a factor. */
  density?: string;
}

/** Checks a recipe's size and options, and fills in the family's defaults. */
export function checkedOptions(recipe: Recipe, family: Pick<Family, "id" | "options">): Record<string, number> {
  const { n } = recipe;
  if (!Number.isInteger(n) || n < 1) throw new InputError(`The mesh size must be a whole number from 1, not ${n}.`);
  const options = Object.fromEntries(family.options.map((option) => [option.id, option.default]));
  for (const [id, value] of Object.entries(recipe.options ?? {})) {
    options[id] = checkedValue(findById(family.options, id, `${family.id} option`), value);
  }
  return options;
}
