// A paper's tables as data. Only what the paper prints goes here, never a figure of another implementation.
import type { MeshRecipe, SceneInput } from "../../scene/schema";

/**
 * How closely a column can be met, which depends on how fully the paper describes its computation:
 * `exact` for a count, `digits` within 2%, `factor` within a factor 2, `rates` in its slope, `rounding` if both are
 * rounding errors, and `trend` if it only rises and falls alike. A column that is `shown` is not judged.
 */
export type Agreement = "exact" | "digits" | "factor" | "rates" | "rounding" | "trend" | "shown";

export interface PaperTable {
  /** As the paper numbers it, such as "Table 5.1". */
  name: string;
  /** What tells it from the other parts of that table, such as "order 1 on triangles". */
  caption: string;
  scene: Omit<SceneInput, "method" | "mesh"> & { mesh: Omit<MeshRecipe, "n"> };
  /**
   * An error's id, "dofs", "iterations" or "h". The printed slopes are taken against h if it is given, which it should
   * be only where the paper's meshes have no n, and otherwise against 1/n.
   */
  columns: Readonly<Record<string, Agreement>>;
  /** Parameters that change from row to row. */
  varies?: readonly string[];
  /** Each is our mesh's n, the values of `varies`, and the printed figure of each column, or null if there is none. */
  rows?: readonly (readonly (number | null)[])[];
  /** The n of rows that the paper does not print. They give a slope where its own rows are missing or too heavy. */
  unprinted?: readonly number[];
  /** Rows with a larger n run only on request. */
  heavyAbove?: number;
  /** The rates that theory gives, where the method does not declare them. */
  rates?: Readonly<Record<string, number>>;
  /** The n of the fine mesh that stands in for an exact solution. */
  reference?: number;
  /** Why we differ, or what had to be guessed. */
  note?: string;
}

export interface Paper {
  /** What the paper prints, and what of it is compared. */
  summary: string;
  /** Its misprints and slips, each with what is done instead. */
  errata: readonly string[];
  tables: readonly PaperTable[];
}

export const titleOf = ({ name, caption }: PaperTable): string => `${name}, ${caption}`;
