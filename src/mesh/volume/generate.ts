import { findById, InputError } from "../../base/errors";
import { seededRandom } from "../../linalg/dense/vector";
import { checkedOptions, type Recipe } from "../plane/generate/recipe";
import { assembleVolume, refuseTooManyPolyhedra } from "./assemble";
import type { Block, VolumeFamily } from "./family";
import { gridFamilies } from "./grids";
import { AXES, longestSide, minus } from "./space";
import type { VolumeMesh } from "./volume-mesh";
import { voronoiFamilies } from "./voronoi";

export { extrude } from "./extrude";
export type { Block };

export const volumeFamilies: readonly VolumeFamily[] = [...voronoiFamilies, ...gridFamilies];

export const UNIT_CUBE: Block = { low: [0, 0, 0], high: [1, 1, 1] };

/** There are n cells along the block's longest side. The same recipe and block always give the same mesh. */
export function generateVolume(recipe: Recipe, block: Block): VolumeMesh {
  const family = findById(volumeFamilies, recipe.family, "3D mesh family");
  const options = checkedOptions(recipe, family);
  if (recipe.density) throw new InputError(`The ${family.id} family takes no density, nor does any other in 3D.`);
  const { low, high, cavity = block } = block;
  if (
    !AXES.every(
      (axis) =>
        low[axis] <= cavity.low[axis] && cavity.low[axis] < cavity.high[axis] && cavity.high[axis] <= high[axis],
    )
  )
    throw new InputError("A block must have a volume, and its cavity must lie inside it.");
  const spacing = longestSide(block) / recipe.n;
  const cubes = minus(high, low).reduce(
    (count, side, axis) => count * Math.max(1 + (block.bricks?.walls[axis].length ?? 0), Math.round(side / spacing)),
    1,
  );
  refuseTooManyPolyhedra(cubes * (family.cellsPerCube ?? 1), family.maxCells);
  return assembleVolume(family.build({ block, spacing, options, random: seededRandom(recipe.seed ?? 1) }));
}
