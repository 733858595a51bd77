// In a comparison a parameter moves on both sides, unless it is the one compared.
import { create } from "zustand";
import type { Method, Parameter } from "../../../problem/method";
import type { Scene } from "../../../scene/schema";
import { dataTexts, exactTexts, exampleOf, orderOf, parameterValue } from "../../../scene/setup";

type Posed = { scene: Scene; method: Method };
type Values = Record<string, number | string>;

export const useLinking = create(() => ({ isLinked: true }));

/** By pinned scene, the parameters that have differed from it. A slider that passes the pinned value must not take it along. */
const compared = new WeakMap<Scene, Set<string>>();

const problemOf = ({ scene, method }: Posed): string =>
  JSON.stringify([
    [scene.method, exampleOf(scene, method).id, orderOf(scene, method), scene.mesh, scene.adapt ?? 0, scene.conditions],
    scene.source,
    exactTexts(scene, method) ?? dataTexts(scene, method),
    method.parameters.map((parameter) => parameterValue(scene, method, parameter)),
  ]);

const admits = (parameter: Parameter, value: number | string): boolean =>
  parameter.type === "number" && Number(value) >= parameter.min && Number(value) <= parameter.max;

/** The pinned scene once the live one takes these values. If the sides are still alike, the change is what is compared. */
export function linkedBeside(live: Posed, pinned: Posed, values: Values): Scene {
  const apart = compared.get(pinned.scene) ?? new Set();
  const areAlike = problemOf(live) === problemOf(pinned);
  const linked = Object.entries(values).filter(([id, value]) => {
    const [own, other] = [live, pinned].map(({ method }) => method.parameters.find((parameter) => parameter.id === id));
    if (!own || !other) return false;
    const wasEqual =
      parameterValue(live.scene, live.method, own) === parameterValue(pinned.scene, pinned.method, other);
    if (areAlike || !wasEqual) apart.add(id);
    // Across methods one id may stand for two things, so the label must agree too.
    return !apart.has(id) && (own === other || (own.label === other.label && admits(other, value)));
  });
  const parameters = { ...pinned.scene.parameters, ...Object.fromEntries(linked) };
  const scene = linked.length > 0 ? { ...pinned.scene, parameters } : pinned.scene;
  compared.set(scene, apart);
  return scene;
}
