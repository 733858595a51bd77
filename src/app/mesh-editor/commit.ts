// How drawings, edits and drags reach the scene.
import { domainFromOutlines, polygonsOf } from "../../mesh/domain";
import type { Edit } from "../../mesh/edit/apply";
import type { VertexDrag } from "../../mesh/edit/drag";
import { type ExplicitMesh, toExplicit } from "../../mesh/explicit";
import type { Mesh } from "../../mesh/mesh";
import { resolveDomain } from "../../scene/domain-spec";
import { isRecipe, type MeshSpec, type Scene } from "../../scene/schema";
import { conditionOf, exampleOf } from "../../scene/setup";
import { updateRecipe } from "../state/actions";
import { notify, reportingErrors } from "../state/notices";
import { pictureOf, useResult } from "../state/result-store";
import { currentScene, updateScene, useSceneStore } from "../state/scene-store";
import { runErrand } from "../workers/thread";

const edited = new WeakSet<MeshSpec>();
let isEditing = false;

export const wasEditedInPlace = (spec: MeshSpec): boolean => edited.has(spec);

/** The mesh on show, if it is the scene's. Numbers of cells and vertices mean nothing on any other. */
export function editableMesh(): Mesh | undefined {
  const state = useResult.getState();
  const isCurrent = state.shown?.hasOwnMesh && state.shown.scene.mesh === currentScene().mesh && !isEditing;
  return isCurrent ? pictureOf(state)?.mesh : undefined;
}

const titleOf = (spec: MeshSpec): string | undefined =>
  isRecipe(spec) ? `${spec.family}:${spec.n}, edited` : spec.title;

function setEdited(patch: Partial<Scene> & { mesh: ExplicitMesh }, change?: Parameters<typeof updateScene>[1]): void {
  edited.add(patch.mesh);
  updateScene({ ...patch, adapt: undefined }, change);
}

export async function commitEdit(edit: Edit): Promise<boolean> {
  const mesh = editableMesh();
  const spec = currentScene().mesh;
  if (!mesh) {
    notify("The mesh is still being made: try again in a moment.");
    return false;
  }
  isEditing = true;
  const worked = await reportingErrors(async () => {
    const result = await runErrand((api) =>
      api.edit(mesh, edit, edit.kind === "first-cell" ? "drawn cell by cell" : titleOf(spec)),
    );
    const { scene, method } = useSceneStore.getState();
    // A painted part keeps the condition that the brush showed, whatever side it covers.
    const painted = edit.kind === "paint-boundary" && {
      conditions: { ...scene.conditions, [edit.name]: conditionOf(scene, method, edit.name) },
    };
    if (scene.mesh === spec) setEdited({ mesh: result, ...painted });
  });
  isEditing = false;
  return worked;
}

/** A new domain, or one more hole in the generated mesh's domain. Throws if the outlines cross. */
export function commitOutline(outline: number[], isHole: boolean): void {
  const { scene, method } = useSceneStore.getState();
  const around =
    isHole && isRecipe(scene.mesh)
      ? polygonsOf(resolveDomain(scene.mesh.domain ?? exampleOf(scene, method).domain))
      : [];
  const outlines = [...around, outline];
  domainFromOutlines(outlines);
  updateRecipe({ domain: { outlines } });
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
