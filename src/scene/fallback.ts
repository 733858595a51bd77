import type { Method } from "../problem/method";
import { IterationError } from "../solvers/failure";
import type { Result } from "./result";
import type { Scene } from "./schema";
import { parameterValue } from "./setup";

/**
 * If an iteration fails, tries the method's `fallback` values in turn, unless the scene has set that parameter itself.
 * The result then warns of it.
 */
export function withFallback(scene: Scene, method: Method, solveScene: (scene: Scene) => Result): Result {
  const parameter = method.parameters.find(({ id }) => id === method.fallback?.parameter);
  if (!method.fallback || !parameter || scene.parameters?.[parameter.id] !== undefined) return solveScene(scene);
  const { id } = parameter;
  const first = parameterValue(scene, method, parameter);
  let failure: IterationError | undefined;
  for (const value of [first, ...method.fallback.values.filter((lower) => lower < Number(first))]) {
    try {
      if (!failure) return solveScene(scene);
      const result = solveScene({ ...scene, parameters: { ...scene.parameters, [id]: value } });
      const note = `The iteration failed with ${id} = ${first}, so the problem is solved with ${id} = ${value}. The mesh is coarse for this problem: refine it, or set that value to save the first attempt.`;
      return { ...result, notes: [note, ...result.notes], warnings: [note, ...result.warnings] };
    } catch (error) {
      if (!(error instanceof IterationError)) throw error;
      failure ??= error;
    }
  }
  throw failure;
}
