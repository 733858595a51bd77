import type { Remote } from "comlink";
import { type ReactNode, useMemo, useState } from "react";
import type { Attempt, WorkerApi } from "../../../../workers/tessera";
import { formatCount } from "../../../base/errors";
import { boundaryLoops } from "../../../mesh/plane/boundary";
import { gather } from "../../../mesh/plane/geometry";
import { isRecipe, type MeshRecipe, type Scene } from "../../../scene/schema";
import { exactTexts } from "../../../scene/setup";
import type { Entrant } from "../../../studies/shoot-out";
import { ErrorSelect, TableButtons } from "../../kit/controls/study-controls";
import { formatError } from "../../kit/format";
import { type Shown, useResult } from "../../kit/state/result-store";
import { updateScene } from "../../kit/state/scene-store";
import { errorsToOffer, familiesFor } from "../../kit/state/study-options";
import { chooseError, useUi } from "../../kit/state/ui-store";
import { useBatch } from "../../kit/workers/use-batch";
import "./shoot-out.css";

interface Job {
  scene: Scene;
  unknowns: number;
  tasks: MeshRecipe[];
}

const BUDGETS = [500, 2000, 8000, 30_000];

const enter = (api: Remote<WorkerApi>, { scene, unknowns }: Job, recipe: MeshRecipe): Promise<Attempt<Entrant>> =>
  api.enterFamily(scene, recipe, unknowns);

/** A recipe for the domain on show. A mesh given cell by cell lends its outline. */
function recipeOf({ scene: { mesh }, picture }: Shown): MeshRecipe | undefined {
  if (isRecipe(mesh))
    return mesh.base ? undefined : { family: mesh.family, n: 1, domain: mesh.domain, seed: mesh.seed };
  const outlines = picture && boundaryLoops(picture.mesh).map(({ vertices }) => gather(picture.mesh.points, vertices));
  return outlines && { family: "cvt", n: 1, domain: { outlines } };
}

export function ShootOutTab(): ReactNode {
  const shown = useResult((state) => (state.shown?.isDragging ? undefined : state.shown));
  const recipe = useMemo(() => shown && recipeOf(shown), [shown]);
  if (!shown?.summary) return <p className="empty">A shoot-out starts from a scene that solves.</p>;
  if (!recipe)
    return <p className="empty">The 3D families fill only the cube: choose one of them to start a shoot-out.</p>;
  return <Ranking shown={shown} recipe={recipe} own={shown.summary} />;
}

function Ranking({
  shown: { scene, method },
  recipe,
  own,
}: {
  shown: Shown;
  recipe: MeshRecipe;
  own: NonNullable<Shown["summary"]>;
}): ReactNode {
  const [budget, setBudget] = useState<number>();
  const chosenError = useUi((state) => state.chosenError);
  // A user's own mesh takes part as it is, if the others are given its number of unknowns.
  const budgets = isRecipe(scene.mesh) ? BUDGETS : [...new Set([own.dofs, ...BUDGETS])];
  const unknowns =
    budgets.find((value) => value === budget) ?? (isRecipe(scene.mesh) || own.dofs > 30_000 ? 2000 : own.dofs);
  const families = familiesFor(recipe);
  const tasks = families.map(({ id }) => ({ ...recipe, family: id }));
  // The problem keeps its exact solution on the outline of an own mesh, and choosing a family does not start it again.
  const problem = { ...scene, mesh: tasks[0], view: undefined, beside: undefined, adapt: undefined };
  const { answers, isRunning, fault, stop } = useBatch({ scene: problem, unknowns, tasks }, enter);
  const errors = errorsToOffer(method, answers.find(({ value }) => value)?.value?.errors ?? own.errors);
  const error = errors.find(({ id }) => id === chosenError) ?? errors[0] ?? method.errors[0];
  const entrants = answers.map(({ task, value, failure }) => ({
    title: families.find(({ id }) => id === task.family)?.title ?? task.family,
    mesh: value ? { ...task, n: value.rows[1].n } : scene.mesh,
    isOnShow: isRecipe(scene.mesh) && scene.mesh.family === task.family,
    error: value?.errors[error.id],
    failure,
  }));
  if (unknowns === own.dofs && !isRecipe(scene.mesh) && exactTexts(scene, method))
    entrants.push({
      title: "Your mesh",
      mesh: scene.mesh,
      isOnShow: true,
      error: own.errors[error.id],
      failure: undefined,
    });
  const ranked = entrants
    .flatMap(({ error: value, ...rest }) => (value === undefined ? [] : [{ ...rest, value }]))
    .sort((a, b) => a.value - b.value);
  const ratioOf = (value: number): string => (ranked[0].value > 0 ? (value / ranked[0].value).toFixed(2) : "");
  const table = {
    headings: ["rank", "family", `${error.id} at ${unknowns} unknowns`, "ratio to the best"],
    rows: ranked.map(({ title, value }, i) => [String(i + 1), title, value.toExponential(4), ratioOf(value)]),
  };
  return (
    <div className="shoot-out" aria-busy={isRunning}>
      <div className="study-controls">
        <ErrorSelect errors={errors} value={error.id} onChange={chooseError} />
        at
        <select aria-label="Unknowns" value={unknowns} onChange={(event) => setBudget(Number(event.target.value))}>
          {budgets.map((value) => (
            <option key={value} value={value}>
              {formatCount(value)} unknowns
            </option>
          ))}
        </select>
        <span className="muted">
          {isRunning
            ? `${answers.length} of ${tasks.length} families`
            : exactTexts(problem, method)
              ? "Shorter is better."
              : "Measured against a finer mesh of each family."}
        </span>
        <span className="spacer" />
        {isRunning && (
          <button type="button" onClick={stop}>
            Stop
          </button>
        )}
        <TableButtons name="shoot-out" table={() => table} isEmpty={ranked.length === 0} />
      </div>
      {fault && (
        <p className="mistake" role="alert">
          {fault}
        </p>
      )}
      <ol data-point="ranking">
        {ranked.map(({ title, mesh, isOnShow, value }) => (
          <li key={title}>
            <button
              type="button"
              aria-current={isOnShow}
              title="Show this mesh"
              onClick={() => updateScene({ mesh, adapt: undefined })}
            >
              <span>{title}</span>
              <i style={{ width: `${(100 * value) / ranked[ranked.length - 1].value || 0}%` }} />
              <b data-value={value}>{formatError(value)}</b>
              <span className="muted">×{ratioOf(value)}</span>
            </button>
          </li>
        ))}
      </ol>
      {entrants.map(
        ({ title, failure }) =>
          failure && (
            <p key={title} className="muted">
              {title}: {failure}
            </p>
          ),
      )}
    </div>
  );
}
