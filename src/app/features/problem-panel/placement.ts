// Where in the panel each of a method's parameters stands.
import type { Method, Parameter } from "../../../problem/method";
import type { Scene } from "../../../scene/schema";
import { exampleOf, isUsedInFormulas } from "../../../scene/setup";

/** "data" and "variants" are the folded parts of the sections Problem and Method. */
export type Placement = "problem" | "data" | "method" | "variants";

/** The ids by which the methods name a choice of discretisation, as opposed to a part of the problem. */
const OF_STABILISATION = new Set("stabilisation scale mass-scale tau eta c22 sigma".split(" "));
const OF_SCHEME = new Set(
  "variant scheme solver form load edges exterior supg steps refine-time l tolerance anchor dimension corner-angle small-edges edge-normal guide start cycle metric constraint first-step".split(
    " ",
  ),
);

export function placementOf(parameter: Parameter, scene: Scene, method: Method): Placement | undefined {
  const { id, advanced, type } = parameter;
  const example = exampleOf(scene, method);
  // What the example sets, or a formula uses, is part of what is on show, so it is not folded away.
  if (type === "number" && parameter.forFormulas) {
    if (!isUsedInFormulas(scene, method, id)) return undefined;
    return id === example.handle?.x || id === example.handle?.y ? "data" : "problem";
  }
  if (OF_STABILISATION.has(id) || (type === "number" && parameter.weighsStabilisation)) return "variants";
  if (OF_SCHEME.has(id) && type !== "formula") return advanced ? "variants" : "method";
  return advanced && !(type === "formula" && example.parameters?.[id] !== undefined) ? "data" : "problem";
}
