import type { Attempt } from "../../../workers/tessera";
import type { Method } from "../../methods/method";
import type { Summary } from "../../scene/result";
import { isRecipe, type Scene } from "../../scene/schema";
import { exactTexts } from "../../scene/setup";
import type { StudyRow } from "../../scene/study";
import { runOnPool } from "../workers/pool";

/** The last size is the largest that stays within these, going by the solve on show. */
const BUDGET = { dofs: 40_000, seconds: 8 };

/** Sizes that double. `extra` adds finer ones. */
export function sizesFor(scene: Scene, solved: Summary, extra: number): number[] {
  const current =
    isRecipe(scene.mesh) && !scene.adapt ? scene.mesh.n : isRecipe(scene.mesh) ? Math.sqrt(solved.cells) : 1;
  const fits = (n: number): boolean =>
    solved.dofs * (n / current) ** 2 <= BUDGET.dofs && solved.seconds.total * (n / current) ** 2 <= BUDGET.seconds;
  const sizes = isRecipe(scene.mesh) ? [4, 8, 16] : [1, 2];
  const last = (): number => sizes[sizes.length - 1];
  while (sizes.length < 5 && fits(2 * last())) sizes.push(2 * last());
  for (let i = 0; i < extra; i++) sizes.push(2 * last());
  return sizes;
}

export interface StudyListener {
  onRow(series: number, row: StudyRow): void;
  onEnd(failure?: string): void;
}

/** Solves every scene at every size on a pool of workers, small sizes first. Returns the function that stops it. */
export function runStudy(
  scenes: readonly Scene[],
  method: Method,
  sizes: number[],
  { onRow, onEnd }: StudyListener,
): () => void {
  // With no exact solution the rows need the same fine solve, so one worker makes them all.
  const isWhole = !exactTexts(scenes[0], method);
  const queue = (isWhole ? [0] : sizes).flatMap((n) => scenes.map((scene, series) => ({ scene, series, n })));
  let failure: string | undefined;
  return runOnPool(
    queue,
    async (thread, { scene, series, n }) => {
      thread.onEvent = (event) => event.kind === "row" && onRow(series, event.row);
      const attempt = await thread.run<Attempt<void>>((api) =>
        isWhole ? api.study(scene, sizes) : api.studyRow(scene, n),
      );
      if ("failure" in attempt) failure ??= `${isWhole ? "" : `At size ${n}: `}${attempt.failure.message}`;
    },
    (fault) => onEnd(fault ?? failure),
  );
}
