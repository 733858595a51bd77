// The dimension follows the mesh, and the method's declarations follow the dimension.

import { InputError } from "../../../base/errors";
import { loadMethod, methodFor, methods } from "../../../methods/registry";
import type { Method } from "../../../problem/method";
import { withEditedText } from "../../../scene/edited-text";
import {
  dimensionOf,
  isRecipe,
  type MeshRecipe,
  type MeshSpec,
  OWN_METHOD,
  SCENE_VERSION,
  type Scene,
} from "../../../scene/schema";
import { exampleOf, examplesOf, setUp } from "../../../scene/setup";
import { draftScene, withDraftScene } from "./drafts";
import { notify, reportingErrors } from "./notices";
import { currentScene, setScene, updateScene, useSceneStore } from "./scene-store";
import { useUi } from "./ui-store";

export const STOCK_MESHES: Record<2 | 3, MeshRecipe> = { 2: { family: "cvt", n: 16 }, 3: { family: "cvt3d", n: 5 } };

export const baseOf = (mesh: MeshSpec): MeshRecipe["base"] => (isRecipe(mesh) ? mesh.base : undefined);

export const hasVolume = (method: string): boolean =>
  method === OWN_METHOD || methods.some((entry) => entry.id === method && entry.hasVolume);

useSceneStore.subscribe(({ scene }) => {
  if (dimensionOf(scene.mesh) === 3 && useUi.getState().tool !== "select") useUi.setState({ tool: "select" });
});

/** Adds to a scene each typed formula and parameter of another that it can take. Sides differ, so conditions stay behind. */
function carryInput(from: Scene, to: Scene, method: Method): { scene: Scene; left: string[] } {
  let scene = to;
  const left = Object.keys(from.conditions ?? {}).length > 0 ? ["the boundary conditions"] : [];
  for (const group of ["parameters", "exact", "data"] as const)
    for (const [id, value] of Object.entries(from[group] ?? {})) {
      const tried = { ...scene, [group]: { ...scene[group], [id]: value } };
      try {
        setUp(tried, method);
        scene = tried;
      } catch {
        left.push(id);
      }
    }
  return { scene, left };
}

/** A text goes along into the other dimension, if it makes sense there. */
async function carryText(scene: Scene, dimension: 2 | 3, given?: MeshSpec): Promise<void> {
  const method = await methodFor(scene, dimension).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`This text does not work in ${dimension}D. ${error.message}`);
  });
  const opening = method.examples[0].mesh;
  const own = opening && dimensionOf(opening) === dimension ? opening : STOCK_MESHES[dimension];
  const mesh = given ?? draftScene(OWN_METHOD, dimension)?.mesh ?? own;
  const carried = withEditedText({ ...scene, conditions: undefined }, useSceneStore.getState().method, method, mesh);
  setScene(carried, { method, drafts: withDraftScene(scene) });
}

/**
 * Sets a mesh of either dimension, or returns to the last one of a given dimension. If the method has to change for it,
 * or input stays behind, a sentence that says so is returned.
 */
export async function setMesh(wanted: MeshSpec | 2 | 3): Promise<string | undefined> {
  const scene = currentScene();
  const dimension = typeof wanted === "number" ? wanted : dimensionOf(wanted);
  const mesh = typeof wanted === "number" ? undefined : wanted;
  if (dimension === dimensionOf(scene.mesh)) return void updateScene({ mesh: mesh ?? scene.mesh, adapt: undefined });
  if (scene.source !== undefined) return void (await carryText(scene, dimension, mesh));
  const id = dimension === 2 || hasVolume(scene.method) ? scene.method : "poisson";
  const method = await loadMethod(id, dimension);
  const earlier = draftScene(id, dimension);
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
  const posed: Scene = {
    ...problem,
    mesh: mesh ?? earlier?.mesh ?? (order ? undefined : example.mesh) ?? STOCK_MESHES[dimension],
    ...(mesh && { adapt: undefined }),
    view: { ...problem.view, edges: scene.view?.edges },
    beside: scene.beside,
  };
  const carried = !earlier && id === scene.method ? carryInput(scene, posed, method) : { scene: posed, left: [] };
  setScene(carried.scene, { method, drafts: withDraftScene(scene) });
  if (carried.left.length > 0)
    return `Not carried into ${dimension}D: ${carried.left.join(", ")}. The ${dimensionOf(scene.mesh)}D scene is kept as you left it.`;
  if (id === scene.method) return undefined;
  return `${titleOf(scene.method)} works in the plane only, so the method is now ${titleOf(id)}. Undo returns to your scene.`;
}

/** As `setMesh`, for a control: it shows the sentence, or the failure. */
export const chooseMesh = (wanted: MeshSpec | 2 | 3): Promise<boolean> =>
  reportingErrors(async () => {
    const remark = await setMesh(wanted);
    if (remark) notify(remark);
  });

export const titleOf = (method: string): string =>
  method === OWN_METHOD ? "Your own problem" : (methods.find(({ id }) => id === method)?.title ?? method);
