import { findById, InputError } from "../../../base/errors";
import { seededRandom } from "../../../linalg/dense/vector";
import { type Domain, rectangle } from "../../domain/domain";
import { boundingBox } from "../geometry";
import { type Mesh, refuseTooManyCells } from "../mesh";
import { densityFor } from "./density";
import type { Family } from "./family";
import { gridFamilies } from "./grids";
import { quadtree } from "./quadtree";
import { checkedOptions, type Recipe } from "./recipe";
import { roundFamilies } from "./round";
import { Shape } from "./shape";
import { voronoiFamilies } from "./voronoi";

export const families: readonly Family[] = [...voronoiFamilies, ...gridFamilies, quadtree, ...roundFamilies];

export type { Recipe };

/** The same recipe and domain always give the same mesh. */
export function generateMesh(recipe: Recipe, domain: Domain): Mesh {
  const family = findById(families, recipe.family, "mesh family");
  const { n, seed = 1 } = recipe;
  const options = checkedOptions(recipe, family);
  if (recipe.density && !family.takesDensity) {
    const others = families.filter((other) => other.takesDensity).map((other) => other.id);
    throw new InputError(`The ${family.id} family takes no density: choose from ${others.join(", ")}.`);
  }
  const map = family.isGrid ? domain.fromSquare : undefined;
  const laidOn = map ? rectangle(0, 0, 1, 1) : domain;
  const [left, bottom, right, top] = boundingBox(laidOn.loops.flat().flatMap(({ at }) => at));
  refuseTooManyCells(
    (right - left) * (top - bottom) * (n / laidOn.unit) ** 2 * (family.cellsPerSquare?.(options) ?? 1),
  );

  const shape = new Shape(laidOn, laidOn.unit / n);
  const draft = family.build({
    shape,
    n,
    options,
    random: seededRandom(seed),
    density: densityFor(shape, options, recipe.density),
  });
  const { points } = draft;
  for (let i = 0; map && i < points.length; i += 2) [points[i], points[i + 1]] = map(points[i], points[i + 1]);
  return draft.toMesh();
}
