// The dimension follows the mesh, and the method's declarations follow the dimension.
import { loadMethod, methods } from "../../methods/registry";
import { dimensionOf, isRecipe, type MeshRecipe, type MeshSpec, SCENE_VERSION, type Scene } from "../../scene/schema";
import { exampleOf, examplesOf } from "../../scene/setup";
import { currentScene, setScene, updateScene, useSceneStore } from "./scene-store";
import { useUi } from "./ui-store";

export const STOCK_MESHES: Record<2 | 3, MeshRecipe> = { 2: { family: "cvt", n: 16 }, 3: { family: "cvt3d", n: 5 } };

export const baseOf = (mesh: MeshSpec): MeshRecipe["base"] => (isRecipe(mesh) ? mesh.base : undefined);

export const hasVolume = (method: string): boolean => methods.some((entry) => entry.id === method && entry.hasVolume);

/** The last scene in each dimension, whose problem a return to that dimension takes up again. */
const latest: Partial<Record<2 | 3, Scene>> = {};
useSceneStore.subscribe(({ scene }) => {
  const dimension = dimensionOf(scene.mesh);
  latest[dimension] = scene;
  if (dimension === 3 && useUi.getState().tool !== "select") useUi.setState({ tool: "select" });
});

/**
 * Sets a mesh of either dimension, or returns to the last one of a given dimension. If the method has to change for it,
 * a sentence that says so is returned.
 */
export async function setMesh(wanted: MeshSpec | 2 | 3): Promise<string | undefined> {
  const scene = currentScene();
  const dimension = typeof wanted === "number" ? wanted : dimensionOf(wanted);
  const mesh = typeof wanted === "number" ? undefined : wanted;
  if (dimension === dimensionOf(scene.mesh)) return void updateScene({ mesh: mesh ?? scene.mesh, adapt: undefined });
  const id = dimension === 2 || hasVolume(scene.method) ? scene.method : "poisson";
  const method = await loadMethod(id, dimension);
  const earlier = latest[dimension]?.method === id ? latest[dimension] : undefined;
  const example = earlier
    ? exampleOf(earlier, method)
    : (examplesOf(method).find((other) => other.id === scene.example) ?? method.examples[0]);
  // High orders cost far more in space, where even order 2 needs a coarser mesh than the example's.
  const order =
    id === scene.method && scene.order === 2 && example.id === scene.example && !example.order ? 2 : undefined;
  const problem = earlier ?? {
    version: SCENE_VERSION,
    method: id,
    example: example.id,
    order,
    view: { field: example.field },
  };
  setScene(
    {
      ...problem,
      mesh: mesh ?? earlier?.mesh ?? (order ? undefined : example.mesh) ?? STOCK_MESHES[dimension],
      ...(mesh && { adapt: undefined }),
    },
    { method },
  );
  if (id === scene.method) return undefined;
  return `${titleOf(scene.method)} works in the plane only, so the method is now ${titleOf(id)}. Undo returns to your scene.`;
}

export const titleOf = (method: string): string => methods.find(({ id }) => id === method)?.title ?? method;
