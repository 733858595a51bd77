import type { Attempt } from "../../../../workers/tessera";
import type { Method } from "../../../problem/method";
import type { Summary } from "../../../scene/result";
import { dimensionOf, isRecipe, isRefinedByHalving, type Scene } from "../../../scene/schema";
import { exactTexts } from "../../../scene/setup";
import type { StudyRow } from "../../../studies/study";
import { runOnPool } from "../../kit/workers/pool";

/** The last size is the largest that stays within these, going by the solve on show. */
const BUDGET = { dofs: 40_000, seconds: 8 };

/** In space a doubling costs eight times the unknowns, so sizes grow by half or a third: 2, 3, 4, 6, 8, 12. */
const nextInSpace = (n: number): number => (Number.isInteger(Math.log2(n)) ? 1.5 * n : (4 * n) / 3);

/** Sizes that grow within the budget. `extra` adds finer ones. */
export function sizesFor({ mesh, adapt }: Scene, solved: Summary, extra: number): number[] {
  const dimension = dimensionOf(mesh);
  const isHalved = isRefinedByHalving(mesh);
  const current = isHalved || !isRecipe(mesh) ? 1 : adapt ? Math.sqrt(solved.cells) : mesh.n;
  const fits = (n: number): boolean => {
    const growth = (n / current) ** dimension;
    return solved.dofs * growth <= BUDGET.dofs && solved.seconds.total * growth <= BUDGET.seconds;
  };
  // An extruded mesh is finer across than its layers tell, so it starts from one layer.
  const inSpace = isRecipe(mesh) && mesh.base ? [1, 2] : [2, 3, 4];
  const sizes = isHalved ? [1, 2] : dimension === 3 ? inSpace : [4, 8, 16];
  const next = (): number =>
    (dimension === 3 && !isHalved ? nextInSpace : (n: number) => 2 * n)(sizes[sizes.length - 1]);
  while (sizes.length < 3 + dimension && fits(next())) sizes.push(next());
  for (let i = 0; i < extra; i++) sizes.push(next());
  return sizes;
}

export interface StudyListener {
  onRow(series: number, row: StudyRow): void;
  onEnd(failure?: string): void;
}

export interface Subject {
  scene: Scene;
  method: Method;
  sizes: number[];
}

/** Solves every scene at its sizes on a pool of workers, small sizes first. Returns the function that stops it. */
export function runStudy(subjects: readonly Subject[], { onRow, onEnd }: StudyListener): () => void {
  const queue = subjects
    .flatMap(({ scene, method, sizes }, series) => {
      // With no exact solution the rows need the same fine solve, so one worker makes them all.
      const isWhole = !exactTexts(scene, method);
      return (isWhole ? [0] : sizes).map((n) => ({ scene, series, n, sizes, isWhole }));
    })
    .sort((a, b) => a.n - b.n);
  let failure: string | undefined;
  return runOnPool(
    queue,
    async (thread, { scene, series, n, sizes, isWhole }) => {
      thread.onEvent = (event) => event.kind === "row" && onRow(series, event.row);
      const attempt = await thread.run<Attempt<void>>((api) =>
        isWhole ? api.study(scene, sizes) : api.studyRow(scene, n),
      );
      if ("failure" in attempt) failure ??= `${isWhole ? "" : `At size ${n}: `}${attempt.failure.message}`;
    },
    (fault) => onEnd(fault ?? failure),
  );
}
