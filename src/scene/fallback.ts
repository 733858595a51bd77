import { IterationError } from "../iterate/failure";
import type { Method } from "../methods/method";
import type { Result } from "./result";
import type { Scene } from "./schema";
import { parameterValue } from "./setup";

/**
 * If an iteration fails, tries once more with the method's `fallback`, unless the scene has set that parameter itself.
 * The result then says so.
 */
export function withFallback(scene: Scene, method: Method, solveScene: (scene: Scene) => Result): Result {
  try {
    return solveScene(scene);
  } catch (failure) {
    const parameter = method.parameters.find(({ id }) => id === method.fallback?.parameter);
    if (!(failure instanceof IterationError && method.fallback && parameter)) throw failure;
    const { id } = parameter;
    const { value } = method.fallback;
    if (scene.parameters?.[id] !== undefined) throw failure;
    try {
      const result = solveScene({ ...scene, parameters: { ...scene.parameters, [id]: value } });
      const note = `The iteration failed with ${id} = ${parameterValue(scene, method, parameter)}, so the problem is solved with ${id} = ${value}. Set that to save the first attempt, or refine the mesh.`;
      return { ...result, notes: [note, ...result.notes] };
    } catch (second) {
      throw second instanceof IterationError ? failure : second;
    }
  }
}
