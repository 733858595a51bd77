// The scene's domain as a text that can be edited, wherever the scene keeps it. It brings the parser, so load it on demand.
import { InputError } from "../../../base/errors";
import { parsed, removePart, replaceDomain, withStatement } from "../../../language/geometry/edit";
import type { Surroundings } from "../../../language/geometry/read";
import { methodFor } from "../../../methods/registry";
import { isText, loadGeometry, surroundingsOf } from "../../../scene/domain-spec";
import { withEditedText } from "../../../scene/edited-text";
import { domainOf, editableText, geometryOf, textOfDomain } from "../../../scene/geometry-spec";
import { buildsOwnMesh, describeLosses, recipeFilling } from "../../../scene/remesh";
import { dimensionOf, isExplicitVolume, isRecipe, type MeshRecipe, type Scene } from "../../../scene/schema";
import { exampleOf, settingsOf, setUp } from "../../../scene/setup";
import { baseOf } from "../state/dimension";
import { notify, reportingErrors } from "../state/notices";
import { typedText } from "../state/own-text";
import { type Snapshot, setScene, travel, useSceneStore } from "../state/scene-store";
import { takingTurns } from "../state/turns";
import { editsDone } from "./commit";
import { lastRecipe, updateRecipe } from "./remesh";

export interface DomainDocument {
  text: string;
  within: Surroundings;
  /** Whether the text is the typed problem's, and not the recipe's. */
  isInSource: boolean;
  /** What meshes the text with cells of the present size. */
  recipe: MeshRecipe;
}

/** Whether the cells are given one by one, or built by the example, so that a text would replace them. */
export const hasOwnCells = ({ scene, method }: Snapshot = useSceneStore.getState()): boolean => {
  const mesh = baseOf(scene.mesh) ?? scene.mesh;
  return !isRecipe(mesh) || buildsOwnMesh(mesh.domain, scene, method);
};

export function documentOf({ scene, method }: Pick<Snapshot, "scene" | "method">): DomainDocument {
  const mesh = baseOf(scene.mesh) ?? scene.mesh;
  if (isExplicitVolume(mesh)) throw new InputError("A mesh of polyhedra from a file has no shapes to edit.");
  const recipe = "family" in mesh ? mesh : recipeFilling(mesh, lastRecipe(), scene, method);
  const within = surroundingsOf(method, settingsOf(scene, method));
  const { source } = scene;
  if (source !== undefined && recipe.domain === undefined && !baseOf(scene.mesh)) {
    const unit = textOfDomain(within.dimension === 3 ? "cube" : "square").text.trim();
    const own = parsed(source);
    return { text: own.domain ? source : withStatement(own, unit), within, isInSource: true, recipe };
  }
  const { text, scale } = editableText(recipe.domain, exampleOf(scene, method).domain, within);
  return { text, within, isInSource: false, recipe: { ...recipe, n: Math.max(1, Math.round(recipe.n * scale)) } };
}

/** A new text, and whatever else of the scene changes with it. */
export type Rewrite = (document: DomainDocument, state: Snapshot) => string | (Partial<Scene> & { text: string });

const inTurn = takingTurns();

/** Throws, and changes nothing, unless the new text gives a domain and the scene's formulas can still be read. */
export const rewriteDomain = (rewrite: Rewrite, gesture?: string): Promise<void> =>
  inTurn(async () => {
    await Promise.all([editsDone(), loadGeometry()]);
    const state = useSceneStore.getState();
    const document = documentOf(state);
    if (document.isInSource && typedText(state) !== state.scene.source)
      throw new InputError("The problem's text has a fault: mend it, or undo it, before you change the domain.");
    const outcome = rewrite(document, state);
    const { text, ...patch } = typeof outcome === "string" ? { text: outcome } : outcome;
    const posed = { ...state.scene, ...patch };
    const { mesh } = posed;
    const dimension = dimensionOf(mesh);
    const own = baseOf(mesh) ?? mesh;
    const sized = isRecipe(own) && !parsed(text).domain ? own : document.recipe;
    const recipe = document.isInSource ? document.recipe : { ...sized, domain: { text } };
    const method = document.isInSource ? await methodFor({ ...posed, source: text }, dimension) : state.method;
    if (useSceneStore.getState().method !== state.method) return;
    const scene = document.isInSource
      ? withEditedText(posed, state.method, method, recipe)
      : { ...posed, mesh: isRecipe(mesh) && mesh.base ? { ...mesh, base: recipe } : recipe };
    const { example, settings } = setUp(scene, method);
    const geometry = geometryOf(recipe.domain, example.domain, surroundingsOf(method, settings));
    if (geometry && dimension === 2) domainOf(geometry);
    const losses = isExplicitVolume(mesh) || dimension === 3 ? undefined : describeLosses(mesh, recipe, scene, method);
    const remeshed = isRecipe(baseOf(mesh) ?? mesh) ? undefined : "The domain is meshed afresh.";
    setScene(scene, { method, gesture });
    if (losses || remeshed)
      notify([remeshed, losses].join(" ").trim(), "info", { offer: { label: "Undo", run: () => travel("undo") } });
  });

/** As `rewriteDomain`, for a control: it shows the failure, and returns whether it worked. */
export const editDomain = (rewrite: Rewrite, gesture?: string): Promise<boolean> =>
  reportingErrors(() => rewriteDomain(rewrite, gesture));

/** Regions and params stay, as formulas may name them. So do the parts of a typed problem. */
export function withNewDomain(
  { text, isInSource }: DomainDocument,
  shape: Parameters<typeof replaceDomain>[1],
): string {
  const parts = isInSource ? [] : parsed(text).parts;
  return replaceDomain(
    parts.reduce((rest, { name }) => removePart(rest, name.text), text),
    shape,
  );
}

export function chooseStockDomain(domain: string): Promise<boolean> {
  const { scene } = useSceneStore.getState();
  const mesh = baseOf(scene.mesh) ?? scene.mesh;
  const hasNames = isRecipe(mesh) && isText(mesh.domain) && /^\s*(param|region)\s/m.test(mesh.domain.text);
  return hasNames ? editDomain((document) => withNewDomain(document, `"${domain}"`)) : updateRecipe({ domain });
}

export function addSlider(name: string): Promise<void> {
  const { scene } = useSceneStore.getState();
  const line = `param ${name} = 1 in 0..10`;
  if (!isRecipe(baseOf(scene.mesh) ?? scene.mesh))
    throw new InputError("A slider is kept with the domain's text, and this mesh has none: choose a family first.");
  return rewriteDomain(({ text, isInSource }) => {
    if (isInSource) return withStatement(parsed(scene.source ?? ""), line);
    const mesh = baseOf(scene.mesh) ?? scene.mesh;
    // With no domain statement the shape stays the example's, and so does any mesh that the example builds.
    return isRecipe(mesh) && mesh.domain === undefined ? `${line}\n` : withStatement(parsed(text), line);
  });
}
