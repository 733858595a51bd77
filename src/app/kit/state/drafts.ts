// Switches that put typed input away, and take it out again on the way back.
import { dimensionOf, OWN_METHOD, type Scene } from "../../../scene/schema";
import { conditionOf, exactTexts, exampleOf } from "../../../scene/setup";
import { updateScene, useSceneStore } from "./scene-store";
import type { Drafts } from "./work";

const currentDrafts = (): Drafts => useSceneStore.getState().work.drafts;

export const draftScene = (method: string, dimension: 2 | 3): Scene | undefined =>
  currentDrafts().scenes?.[`${method} ${dimension}D`];

/** The last typed problem, of either dimension. */
export const draftOwnScene = (): Scene | undefined => currentDrafts().scenes?.[OWN_METHOD];

export const withDraftScene = (scene: Scene): Drafts => ({
  ...currentDrafts(),
  scenes: {
    ...currentDrafts().scenes,
    [`${scene.method} ${dimensionOf(scene.mesh)}D`]: { ...scene, beside: undefined },
    ...(scene.source !== undefined && { [OWN_METHOD]: { ...scene, beside: undefined } }),
  },
});

function shelf(name: string): string {
  const { scene, method } = useSceneStore.getState();
  return `${scene.method} ${dimensionOf(scene.mesh)}D ${exampleOf(scene, method).id} ${name}`;
}

const draftFormulas = (name: string): Record<string, string> | undefined => currentDrafts().formulas?.[shelf(name)];

const withDraftFormulas = (name: string, texts: Record<string, string> | undefined): Drafts => ({
  ...currentDrafts(),
  formulas: { ...currentDrafts().formulas, [shelf(name)]: texts },
});

/** Chooses between an exact solution and own data. */
export function chooseSource(source: "exact" | "data"): void {
  const { scene, method } = useSceneStore.getState();
  const sourceOf = (posed: Scene): typeof source => (exactTexts(posed, method) ? "exact" : "data");
  const last = sourceOf(scene);
  if (source === last) return;
  const isExamples = source === sourceOf({ ...scene, exact: undefined, data: undefined });
  const starter = source === "exact" ? { ...method.examples.find((example) => example.exact)?.exact } : {};
  updateScene(
    { exact: undefined, data: undefined, [source]: draftFormulas(source) ?? (isExamples ? undefined : starter) },
    { drafts: withDraftFormulas(last, scene[last]) },
  );
}

/** Each kind of condition on a part has a value of its own, be it typed or the example's. */
export function chooseConditionKind(part: string, kind: string): void {
  const { scene, method } = useSceneStore.getState();
  const last = conditionOf(scene, method, part);
  const values = { ...draftFormulas(`on ${part}`), [last.kind]: last.value ?? "" };
  updateScene(
    { conditions: { ...scene.conditions, [part]: { kind, value: values[kind] || undefined } } },
    { drafts: withDraftFormulas(`on ${part}`, values) },
  );
}
