import { isText, loadGeometry } from "../../../scene/domain-spec";
import { describeLosses, recipeFilling } from "../../../scene/remesh";
import { dimensionOf, isExplicitVolume, isRecipe, type MeshRecipe } from "../../../scene/schema";
import { baseOf, STOCK_MESHES } from "../state/dimension";
import { notify, reportingErrors } from "../state/notices";
import { travel, updateScene, useSceneStore } from "../state/scene-store";

let remembered = STOCK_MESHES[2];
useSceneStore.subscribe(({ scene, method }) => {
  const plane = baseOf(scene.mesh) ?? scene.mesh;
  if (isRecipe(plane) && dimensionOf(plane) === 2) remembered = plane;
  // A change of mesh may have to read a domain's text, and cannot wait for the reader then.
  if ([remembered.domain, ...(method?.examples ?? []).map(({ domain }) => domain)].some(isText))
    void loadGeometry().catch(() => {});
});

/** The family and size that were last in use. Its domain may be long gone. */
export const lastRecipe = (): MeshRecipe => remembered;

/** Changes the recipe of the plane mesh, extruded or not. A mesh given cell by cell gives way to one of the same domain. */
export const updateRecipe = (patch: Partial<MeshRecipe>, gesture?: string): Promise<boolean> =>
  reportingErrors(() => {
    const { scene, method } = useSceneStore.getState();
    const { mesh } = scene;
    const plane = baseOf(mesh) ?? mesh;
    if (isExplicitVolume(plane)) return;
    const kept =
      "family" in plane ? plane : "domain" in patch ? remembered : recipeFilling(plane, remembered, scene, method);
    const recipe = { ...kept, ...patch };
    const losses = describeLosses(plane, recipe, scene, method);
    updateScene({ mesh: isRecipe(mesh) && mesh.base ? { ...mesh, base: recipe } : recipe }, { gesture });
    if (losses) notify(losses, "info", { offer: { label: "Undo", run: () => travel("undo") } });
  });
