// What the mesh panel's 3D part does.
import { toExplicit } from "../../../mesh/plane/explicit";
import { cellCount } from "../../../mesh/plane/mesh";
import { dimensionOf, isRecipe, type MeshRecipe } from "../../../scene/schema";
import { exampleOf } from "../../../scene/setup";
import { editableMesh } from "../../kit/editing/commit";
import { chooseMesh } from "../../kit/state/dimension";
import { notify } from "../../kit/state/notices";
import { currentScene, useSceneStore } from "../../kit/state/scene-store";

/** Sizes that solve in a second or two at order 2. */
const OPENING_SIZES: Record<string, number> = { cube: 8, "distorted-cube": 8, prism: 6, nonconvex3d: 4 };

export function chooseVolumeFamily(family: string): Promise<boolean> {
  const { mesh } = currentScene();
  const kept = dimensionOf(mesh) === 3 && isRecipe(mesh) && !mesh.base ? mesh : undefined;
  return chooseMesh({ family, n: kept?.n ?? OPENING_SIZES[family] ?? 5, seed: kept?.seed });
}

/** A recipe stays one, so that it can still be changed, unless the example or adaptivity has a hand in the mesh. */
export async function extrudeMesh(): Promise<void> {
  const { scene, method } = useSceneStore.getState();
  const example = exampleOf(scene, method);
  const shown = editableMesh();
  if (!shown) return notify("The mesh is still being made: try again in a moment.");
  const spec = scene.mesh as NonNullable<MeshRecipe["base"]>;
  const domain = isRecipe(spec)
    ? (spec.domain ?? (typeof example.domain === "string" && !example.buildMesh ? example.domain : undefined))
    : undefined;
  const base =
    scene.adapt || (isRecipe(spec) && !domain)
      ? toExplicit(shown, "the plane mesh")
      : isRecipe(spec)
        ? { ...spec, domain }
        : spec;
  const layers = Math.max(1, Math.min(4, Math.round(800 / cellCount(shown))));
  await chooseMesh({ family: "prism", n: layers, base });
}
