// How drawings, edits and drags reach the scene.
import { InputError } from "../../../base/errors";
import type { Edit } from "../../../mesh/plane/edit/apply";
import type { VertexDrag } from "../../../mesh/plane/edit/drag";
import { type ExplicitMesh, fromExplicit, toExplicit } from "../../../mesh/plane/explicit";
import type { Mesh } from "../../../mesh/plane/mesh";
import { isRecipe, type MeshSpec, type Scene } from "../../../scene/schema";
import { conditionOf } from "../../../scene/setup";
import { reportingErrors } from "../state/notices";
import { pictureOf, useResult } from "../state/result-store";
import { currentScene, updateScene, useSceneStore } from "../state/scene-store";
import { settled } from "../state/settled";
import { takingTurns } from "../state/turns";
import { runErrand } from "../workers/thread";

const edited = new WeakSet<MeshSpec>();
const inTurn = takingTurns();
/** The edits that have not reached the scene yet, each with the mesh that it expects to find there. */
const waiting = new Set<{ spec: MeshSpec }>();

export const wasEditedInPlace = (spec: MeshSpec): spec is ExplicitMesh => edited.has(spec);

export const editsDone = (): Promise<void> => inTurn(async () => {});

const meshOnShow = (): Mesh | undefined => pictureOf(useResult.getState())?.mesh;

function isShowing(spec: MeshSpec): boolean {
  const { shown } = useResult.getState();
  return !!shown?.hasOwnMesh && shown.scene.mesh === spec;
}

/** The mesh on show, if it is the scene's. Numbers of cells and vertices mean nothing on any other. */
export const editableMesh = (): Mesh | undefined =>
  waiting.size === 0 && isShowing(currentScene().mesh) ? meshOnShow() : undefined;

/** The scene's mesh, if it can be had at once. After an edit, that is before its solve ends. */
export function latestMesh(): Mesh | undefined {
  const { mesh } = currentScene();
  return editableMesh() ?? (waiting.size === 0 && wasEditedInPlace(mesh) ? fromExplicit(mesh) : undefined);
}

const titleOf = (spec: MeshSpec): string | undefined =>
  isRecipe(spec) ? `${spec.family}:${spec.n}, edited` : spec.title;

function setEdited(patch: Partial<Scene> & { mesh: ExplicitMesh }, change?: Parameters<typeof updateScene>[1]): void {
  edited.add(patch.mesh);
  updateScene({ ...patch, adapt: undefined }, change);
}

/** Edits wait for each other, but for no solve. The numbers in one refer to `seen`. */
export function commitEdit(edit: Edit, seen = meshOnShow()): Promise<boolean> {
  const turn = { spec: currentScene().mesh };
  waiting.add(turn);
  const refuseIfOvertaken = (): void => {
    if (currentScene().mesh !== turn.spec)
      throw new InputError("The mesh changed before the edit was made: make it again.");
  };
  const make = async (): Promise<void> => {
    const { spec } = turn;
    if (!isShowing(spec) && !wasEditedInPlace(spec)) await settled();
    refuseIfOvertaken();
    const latest = !isShowing(spec) && wasEditedInPlace(spec) ? spec : meshOnShow();
    if (!seen) throw new InputError("The mesh is still being made: try again in a moment.");
    const title = edit.kind === "first-cell" ? "drawn cell by cell" : titleOf(spec);
    const result = await runErrand((api) => api.edit(seen, edit, title, latest === seen ? undefined : latest));
    refuseIfOvertaken();
    const { scene, method } = useSceneStore.getState();
    // A painted part keeps the condition that the brush showed, whatever side it covers.
    const painted = edit.kind === "paint-boundary" && {
      conditions: { ...scene.conditions, [edit.name]: conditionOf(scene, method, edit.name) },
    };
    for (const other of waiting) if (other.spec === spec) other.spec = result;
    setEdited({ mesh: result, ...painted });
  };
  return reportingErrors(() => inTurn(() => make().finally(() => waiting.delete(turn))));
}

/** Returns the function that writes a drag's latest position into the scene. All its calls make one undo step. */
export function dragWriter(mesh: Mesh, drag: VertexDrag): () => void {
  let base: ExplicitMesh | undefined;
  const touches = (edge: number): boolean => mesh.edgeVertices.subarray(2 * edge, 2 * edge + 2).includes(drag.vertex);
  return () => {
    // A moved vertex takes its edges off their curve.
    base ??= toExplicit(
      { ...mesh, edgeCurves: new Map([...mesh.edgeCurves].filter(([edge]) => !touches(edge))) },
      titleOf(currentScene().mesh),
    );
    const vertices = base.vertices.slice();
    [vertices[2 * drag.vertex], vertices[2 * drag.vertex + 1]] = drag.position;
    setEdited({ mesh: { ...base, vertices } }, { gesture: "drag", isDragging: true });
  };
}
