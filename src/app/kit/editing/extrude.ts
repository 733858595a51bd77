import { toExplicit } from "../../../mesh/plane/explicit";
import { cellCount } from "../../../mesh/plane/mesh";
import { isRecipe, type MeshRecipe } from "../../../scene/schema";
import { exampleOf } from "../../../scene/setup";
import { chooseMesh } from "../state/dimension";
import { notify } from "../state/notices";
import { useSceneStore } from "../state/scene-store";
import { editableMesh } from "./commit";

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
