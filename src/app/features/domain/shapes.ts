// The scene's shapes, and the edits of them that reach beyond the text.
import { useMemo } from "react";
import { InputError, quote } from "../../../base/errors";
import { nameShape, removeShape } from "../../../language/geometry/edit";
import { type ListedShape, listShapes } from "../../../language/geometry/list";
import { rename } from "../../../language/geometry/naming";
import { mapped, withFormulas, withWords } from "../../../scene/formulas";
import { materialOf, withMaterial } from "../../../scene/materials";
import { regionScope } from "../../../scene/region-names";
import { isRecipe, type Scene } from "../../../scene/schema";
import { conditionOf, exampleOf } from "../../../scene/setup";
import { type DomainDocument, documentOf, editDomain } from "../../kit/editing/domain-document";
import { baseOf } from "../../kit/state/dimension";
import { meshOf, useResult } from "../../kit/state/result-store";
import { type Snapshot, useMethod, useScene } from "../../kit/state/scene-store";
import { useDrawing } from "./drawing-store";

type Posed = Pick<Snapshot, "scene" | "method">;

/** Nothing for a mesh that is given cell by cell, or a text with a fault, which the solve reports. */
export function drawingOf(posed: Posed): (DomainDocument & { shapes: ListedShape[] }) | undefined {
  if (!isRecipe(baseOf(posed.scene.mesh) ?? posed.scene.mesh)) return undefined;
  try {
    const document = documentOf(posed);
    return { ...document, shapes: listShapes(document.text, document.within) };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function useShapes(): ReturnType<typeof drawingOf> {
  const [scene, method] = [useScene(), useMethod()];
  return useMemo(() => drawingOf({ scene, method }), [scene, method]);
}

/** As formulas name them. */
export const regionsOf = ({ scene, method }: Posed): string[] =>
  Object.keys(regionScope(scene.mesh, exampleOf(scene, method), method));

export const wordOf = (region: string): string => region.replace(/[- ]/g, "_");

/** A read-out names a place after "_" or "on", or as a region's indicator. */
const reportsWith = ({ reports }: Scene, old: string, name: string): Scene["reports"] =>
  mapped(reports, (source) =>
    source.replace(/"[^"]*"|[A-Za-z]\w*/g, (word) => (word === old || word === `"${old}"` ? name : word)),
  );

/** The part keeps its condition and its read-outs. */
export const renamePart = (old: string, name: string): Promise<boolean> =>
  editDomain(({ text }, { scene, method }) => {
    if (meshOf(useResult.getState())?.partNames.includes(name))
      throw new InputError(`${quote(name)} is taken: choose another name.`);
    const { [old]: _, ...others } = scene.conditions ?? {};
    return {
      text: rename(text, old, name),
      reports: reportsWith(scene, old, name),
      conditions: { ...others, [name]: conditionOf(scene, method, old) },
    };
  });

export const renameRegion = (old: string, name: string): Promise<boolean> =>
  editDomain(({ text }, state) => ({
    ...withFormulas(state, (formula) => withWords(formula, new Map([[wordOf(old), name]]))),
    reports: reportsWith(state.scene, old, name),
    text: rename(text, old, name),
  }));

export function renameShape({ name: old, region }: ListedShape, index: number, name: string): Promise<boolean> {
  if (region) return renameRegion(region, name);
  return old && name ? renamePart(old, name) : editDomain(({ text }) => nameShape(text, index, name || undefined));
}

/** A region's material goes with its last shape, and a named outline's condition with it. */
export async function deleteShape(index: number): Promise<void> {
  const worked = await editDomain(({ text, within }, state) => {
    const shapes = listShapes(text, within);
    const { region, name } = shapes[index];
    const others = shapes.filter((_, i) => i !== index);
    const regions = regionsOf(state);
    const word = region && !others.some((other) => other.region === region) ? wordOf(region) : undefined;
    const patch = withFormulas(state, (formula) =>
      word && materialOf(formula, regions, word) ? withMaterial(formula, regions, word, "") : formula,
    );
    if (name && !others.some((other) => other.name === name)) delete patch.conditions?.[name];
    return { ...patch, text: removeShape(text, index) };
  });
  if (worked) useDrawing.setState({ chosen: undefined });
}
