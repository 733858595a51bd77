// Changes to the scene that take more than setting a value.

import { TextError } from "../../../language/syntax/fault";
import { loadMethod, methodFor } from "../../../methods/registry";
import type { Example, Method } from "../../../problem/method";
import { showpieceOf } from "../../../scene/opening";
import {
  dimensionOf,
  isRecipe,
  type MeshSpec,
  OWN_METHOD,
  parseScene,
  SCENE_VERSION,
  type Scene,
} from "../../../scene/schema";
import { exampleOf, setUp } from "../../../scene/setup";
import { baseOf, hasVolume, STOCK_MESHES, titleOf } from "./dimension";
import { draftOwnScene, draftScene, withDraftScene } from "./drafts";
import { endLesson } from "./lesson-store";
import { linkedBeside, useLinking } from "./linking";
import { notify, reportingErrors } from "./notices";
import { showText, starterText } from "./own-text";
import { useResult } from "./result-store";
import { type Change, currentScene, setScene, updateScene, useSceneStore } from "./scene-store";
import { newWork } from "./work";

const STOCK_MESH = STOCK_MESHES[2];

export const OPENING_SCENE: Scene = {
  version: SCENE_VERSION,
  method: "poisson",
  example: "hills",
  order: 2,
  mesh: STOCK_MESH,
};

/** The scene's method, unless that cannot make sense of it. */
export async function checkedMethod(scene: Scene): Promise<Method> {
  const method = await methodFor(scene, dimensionOf(scene.mesh));
  setUp(scene, method);
  if (scene.beside) await checkedMethod(scene.beside);
  return method;
}

/**
 * Takes in a scene from outside as a new piece of work, so the one in hand stays saved as it is. Unless it is a step, it
 * ends any lesson, and Undo then leads to the user's own work.
 */
export async function adoptScene(scene: Scene, { work = newWork(), isQuiet }: Change = {}): Promise<void> {
  const method = await checkedMethod(scene);
  if (!work.isStep) endLesson();
  setScene(scene, { method, work, isQuiet });
}

const isUsersOwn = (mesh: MeshSpec): boolean => !isRecipe(mesh) || typeof mesh.domain === "object" || !!mesh.base;

/** A mesh that the user drew, loaded or extruded is kept. Any other gives way to the example's. */
function meshFor(example: Example, mesh: MeshSpec, keepsFamily: boolean): MeshSpec {
  if (isUsersOwn(mesh)) return mesh;
  return example.mesh ?? (keepsFamily ? { ...mesh, domain: undefined } : STOCK_MESHES[dimensionOf(mesh)]);
}

/** A showpiece needs its own domain. On the user's mesh, and in space, the first example stands in. */
function openingSceneOf(id: string, method: Method, mesh: MeshSpec): Scene {
  if (!isUsersOwn(mesh) && !method.dimension) return showpieceOf(id, method);
  const [example] = method.examples;
  const view = { field: example.field };
  return { version: SCENE_VERSION, method: id, example: example.id, mesh: meshFor(example, mesh, false), view };
}

let latestChoice: string | undefined;

/** The last text comes back with its mesh. The first one takes any mesh of the user's own that is on show. */
async function chooseOwnProblem(): Promise<void> {
  const { source, mesh } = currentScene();
  if (source === undefined) {
    const starter = parseScene({ source: await starterText() });
    const problem = draftOwnScene() ?? (isUsersOwn(mesh) || dimensionOf(mesh) === 3 ? { ...starter, mesh } : starter);
    const method = await checkedMethod(problem);
    if (latestChoice !== OWN_METHOD) return;
    setScene({ ...problem, beside: currentScene().beside }, { method, drafts: withDraftScene(currentScene()) });
  }
  showText();
}

/** As `adoptScene`, but a text with a fault opens in the editor to be mended, over the first template. */
export async function adoptFile(scene: Scene): Promise<void> {
  try {
    await adoptScene(scene);
  } catch (error) {
    if (!(error instanceof TextError) || scene.source === undefined) throw error;
    const over = await starterText();
    const work = newWork({ isEdited: true, drafts: { text: { over, typed: scene.source } } });
    await adoptScene(parseScene({ source: over }), { work });
  }
}

/** A method that was chosen before comes back as it was left, on any mesh of the user's own that is on show. */
export function chooseMethod(id: string): Promise<boolean> {
  latestChoice = id;
  if (id === OWN_METHOD) return reportingErrors(chooseOwnProblem);
  return reportingErrors(async () => {
    const leavesSpace = dimensionOf(currentScene().mesh) === 3 && !hasVolume(id);
    const method = await loadMethod(id, leavesSpace ? 2 : dimensionOf(currentScene().mesh));
    if (latestChoice !== id || currentScene().method === id) return;
    const scene = currentScene();
    const mesh = leavesSpace ? (baseOf(scene.mesh) ?? STOCK_MESH) : scene.mesh;
    const earlier = draftScene(id, dimensionOf(mesh));
    const problem = earlier ?? openingSceneOf(id, method, mesh);
    const kept = isUsersOwn(mesh) ? mesh : problem.mesh;
    setScene(
      {
        ...problem,
        mesh: kept,
        view: { ...problem.view, edges: scene.view?.edges, axes: scene.view?.axes },
        beside: scene.beside,
      },
      { method, drafts: withDraftScene(scene) },
    );
    if (leavesSpace)
      notify(`${titleOf(id)} works in the plane only, so the mesh is now 2D. Undo returns to the 3D scene.`);
  });
}

/** An example of the other dimension brings its own mesh. */
export const chooseExampleIn = (dimension: 2 | 3, example: Example): Promise<boolean> =>
  reportingErrors(async () => {
    const { method: id, beside } = currentScene();
    const mesh = example.mesh ?? STOCK_MESHES[dimension];
    setScene(
      { version: SCENE_VERSION, method: id, example: example.id, mesh, view: { field: example.field }, beside },
      { method: await loadMethod(id, dimension), drafts: withDraftScene(currentScene()) },
    );
  });

/** An order or a field that the user chose is kept, but not one that the last example brought along. */
export function chooseExample(example: Example): void {
  const { scene, method } = useSceneStore.getState();
  const last = exampleOf(scene, method);
  const order = example.order ?? (scene.order === last.order ? undefined : scene.order);
  const field = example.field ?? (scene.view?.field === last.field ? undefined : scene.view?.field);
  setScene({
    version: SCENE_VERSION,
    method: scene.method,
    example: example.id,
    order,
    // Spelled out, the sides stay as shown while the user changes them one by one.
    ...(example.id === "none" && method.freeCondition && { conditions: { "*": { kind: method.conditions[0].id } } }),
    // In space the example's mesh is too fine for an order that the user has raised.
    mesh:
      order !== example.order && dimensionOf(scene.mesh) === 3 ? scene.mesh : meshFor(example, scene.mesh, !last.mesh),
    view: { ...scene.view, field, range: undefined },
    reports: scene.reports,
    beside: scene.beside,
  });
}

export function setParameters(values: Record<string, number | string>, gesture?: string): void {
  const live = useSceneStore.getState();
  const { parameters, beside } = live.scene;
  const isSameMethod =
    beside?.method === live.scene.method &&
    beside.source === live.scene.source &&
    dimensionOf(beside.mesh) === dimensionOf(live.scene.mesh);
  const solved = useResult.getState().beside;
  const method = isSameMethod ? live.method : solved?.scene.method === beside?.method ? solved?.method : undefined;
  const isLinked = beside && method && useLinking.getState().isLinked;
  updateScene(
    {
      parameters: { ...parameters, ...values },
      ...(isLinked && { beside: linkedBeside(live, { scene: beside, method }, values) }),
    },
    { gesture },
  );
}
