// What the mesh panel's 3D part does.
import { dimensionOf, isRecipe } from "../../../scene/schema";
import { chooseMesh } from "../../kit/state/dimension";
import { currentScene } from "../../kit/state/scene-store";

/** Sizes that solve in a second or two at order 2. */
const OPENING_SIZES: Record<string, number> = { cube: 8, "distorted-cube": 8, prism: 6, nonconvex3d: 4 };

export function chooseVolumeFamily(family: string): Promise<boolean> {
  const { mesh } = currentScene();
  const kept = dimensionOf(mesh) === 3 && isRecipe(mesh) && !mesh.base ? mesh : undefined;
  return chooseMesh({ family, n: kept?.n ?? OPENING_SIZES[family] ?? 5, seed: kept?.seed });
}
