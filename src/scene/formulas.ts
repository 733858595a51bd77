// Changes that reach every formula of a scene.
import type { Method } from "../problem/method";
import { domainTextOf, ownSliders } from "./own-sliders";
import type { MeshSpec, Scene } from "./schema";
import { parameterValue } from "./setup";

interface Posed {
  scene: Scene;
  method: Method;
}

export const withWords = (formula: string, words: ReadonlyMap<string, string>): string =>
  formula.replace(/[A-Za-z]\w*/g, (word) => words.get(word) ?? word);

export const mapped = <T>(table: Record<string, T> | undefined, change: (value: T) => T): typeof table =>
  table && Object.fromEntries(Object.entries(table).map(([key, value]) => [key, change(value)]));

/** The scene's formulas, and those parameters of the example that the change touches. */
export function withFormulas({ scene, method }: Posed, change: (formula: string) => string): Partial<Scene> {
  const parameters = method.parameters.flatMap((parameter) => {
    const value = parameterValue(scene, method, parameter);
    const isChanged = typeof value === "string" && parameter.type !== "choice" && change(value) !== value;
    return isChanged ? [[parameter.id, change(value)]] : [];
  });
  return {
    parameters: parameters.length > 0 ? { ...scene.parameters, ...Object.fromEntries(parameters) } : scene.parameters,
    data: mapped(scene.data, change),
    exact: mapped(scene.exact, change),
    points: scene.points?.map((point) => ({ ...point, value: point.value && change(point.value) })),
    conditions: mapped(scene.conditions, ({ kind, value }) => ({ kind, value: value && change(value) })),
  };
}

/** The formulas, with numbers in place of the sliders that another mesh has no text for. */
export function withSlidersSettled(posed: Posed, mesh: MeshSpec): Partial<Scene> {
  const taken = [...ownSliders(domainTextOf(mesh)), ...posed.method.parameters].map(({ id }) => id);
  const lost = ownSliders(domainTextOf(posed.scene.mesh)).filter(({ id }) => !taken.includes(id));
  const numbers = new Map(lost.map(({ id, default: value }) => [id, `(${value})`]));
  return lost.length > 0 ? withFormulas(posed, (formula) => withWords(formula, numbers)) : {};
}
