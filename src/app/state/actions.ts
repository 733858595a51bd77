// Changes to the scene that take more than setting a value.
import type { Example } from "../../methods/method";
import { loadMethod } from "../../methods/registry";
import { isRecipe, type MeshRecipe, type MeshSpec, type Scene } from "../../scene/schema";
import { exampleOf, setUp } from "../../scene/setup";
import { reportingErrors } from "./notices";
import { currentScene, setScene, updateScene, useSceneStore } from "./scene-store";

const STOCK_MESH: MeshRecipe = { family: "cvt", n: 16 };

export const OPENING_SCENE: Scene = { version: 1, method: "poisson", example: "hills", order: 2, mesh: STOCK_MESH };

/** Takes in a scene from outside, unless its method cannot make sense of it. */
export async function adoptScene(scene: Scene, isQuiet = false): Promise<void> {
  const method = await loadMethod(scene.method);
  setUp(scene, method);
  setScene(scene, { method, isQuiet });
}

/** A mesh that the user drew or loaded is kept. Any other gives way to the example's. */
function meshFor(example: Example, mesh: MeshSpec, keepsFamily: boolean): MeshSpec {
  if (!isRecipe(mesh) || typeof mesh.domain === "object") return mesh;
  return example.mesh ?? (keepsFamily ? { ...mesh, domain: undefined } : STOCK_MESH);
}

let latestChoice: string | undefined;

export function chooseMethod(id: string): Promise<boolean> {
  latestChoice = id;
  return reportingErrors(async () => {
    const method = await loadMethod(id);
    const [example] = method.examples;
    if (latestChoice === id)
      setScene(
        {
          version: 1,
          method: id,
          example: example.id,
          mesh: meshFor(example, currentScene().mesh, false),
          view: { field: example.field },
        },
        { method },
      );
  });
}

/** An order or a field that the user chose is kept, but not one that the last example brought along. */
export function chooseExample(example: Example): void {
  const { scene, method } = useSceneStore.getState();
  const last = exampleOf(scene, method);
  const order = example.order ?? (scene.order === last.order ? undefined : scene.order);
  const field = example.field ?? (scene.view?.field === last.field ? undefined : scene.view?.field);
  setScene({
    version: 1,
    method: scene.method,
    example: example.id,
    order,
    mesh: meshFor(example, scene.mesh, !last.mesh),
    view: { ...scene.view, field, range: undefined },
  });
}

export const setParameters = (values: Record<string, number | string>, gesture?: string): void =>
  updateScene({ parameters: { ...currentScene().parameters, ...values } }, { gesture });

/** Changes the mesh's recipe. A mesh given cell by cell gives way to a generated one. */
export function updateRecipe(patch: Partial<MeshRecipe>, gesture?: string): void {
  updateScene({ mesh: { ...lastRecipe(), ...patch } }, { gesture });
}

let remembered = STOCK_MESH;
useSceneStore.subscribe(({ scene }) => {
  if (isRecipe(scene.mesh)) remembered = scene.mesh;
});

export const lastRecipe = (): MeshRecipe => remembered;
