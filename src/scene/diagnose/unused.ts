// Input that has no effect.
import { InputError, quote } from "../../base/errors";
import type { AnyMesh } from "../../mesh/volume/volume-mesh";
import { dataOfKind } from "../in-force";
import { assignment } from "../in-force-text";
import type { Scene } from "../schema";
import { dataTexts, parameterValue, setUp } from "../setup";
import type { Context } from "./context";
import { isZero } from "./inherited";

export const unusedNotes = (context: Context): string[] => [
  ...missingParts(context.scene, context.mesh),
  ...unusedConditions(context),
  ...unusedData(context),
  ...unusedParameters(context),
];

export const missingParts = ({ conditions = {} }: Scene, { partNames }: AnyMesh): string[] =>
  Object.keys(conditions)
    .filter((name) => name !== "*" && !partNames.includes(name))
    .map(
      (name) =>
        `The mesh has no part ${quote(name)}, so its condition is not used. The parts are ${partNames.join(", ")}.`,
    );

function unusedConditions({ scene, method, problem: { parts, exact } }: Context): string[] {
  const conditions = scene.conditions ?? {};
  const isRestEmpty = parts.every(({ name, kind }) => !kind || Object.hasOwn(conditions, name));
  return Object.entries(conditions).flatMap(([name, { kind, value }]) => {
    const part = quote(name);
    if (name !== "*" && !parts.some((own) => own.name === name)) return [];
    if (name === method.openPart) return `The part ${part} is open to infinity, so its condition is not used.`;
    if (value === undefined) return [];
    if (name === "*" && isRestEmpty)
      return isZero(value) ? [] : `The value on ${part} is not used, as every part has a condition of its own.`;
    if (dataOfKind(method, kind).length === 0)
      return isZero(value) ? [] : `The value on ${part} is not used, as the condition ${kind} takes none.`;
    if (exact.length === 0) return [];
    return `The value on ${part} is not used, as the exact solution gives all boundary values: give your own data in its place.`;
  });
}

function unusedData({ scene, method, problem }: Context): string[] {
  const inherited = dataTexts({ ...scene, data: undefined }, method);
  const isTaken = (id: string): boolean =>
    problem.data.some((datum) => datum.id === id) ||
    problem.parts.some(({ values }) => values.some((own) => own.id === id && own.value === scene.data?.[id]));
  return Object.entries(scene.data ?? {}).flatMap(([id, value]) => {
    if (value === inherited[id] || isZero(value) || isTaken(id)) return [];
    const kinds = method.conditions.map((kind) => kind.id).filter((kind) => dataOfKind(method, kind).includes(id));
    const reason = problem.parts.some(({ kind = "" }) => kinds.includes(kind))
      ? "each part that could take it has a value of its own"
      : `no part has the condition ${kinds.join(" or ")}`;
    return `The datum ${id} is not used, as ${reason}.`;
  });
}

/** A parameter counts if the method asked for it, or if a formula in force changes with it. */
function unusedParameters(context: Context): string[] {
  const { scene, method, problem, readParameters } = context;
  return method.parameters.flatMap((parameter) => {
    const { id, forCondition } = parameter;
    const value = scene.parameters?.[id];
    const inherited = parameterValue({ ...scene, parameters: undefined }, method, parameter);
    if (value === undefined || String(value) === String(inherited)) return [];
    const subject = `The parameter ${assignment({ id, value })} has no effect`;
    if (forCondition && !problem.parts.some(({ kind }) => kind === forCondition))
      return `${subject}, as no part has the condition ${forCondition}.`;
    if (readParameters.has(id)) return [];
    const reverted = { ...scene, parameters: { ...scene.parameters, [id]: inherited } };
    if (fingerprint(context, scene) !== fingerprint(context, reverted)) return [];
    const choices = problem.parameters.filter((own, i) => method.parameters[i].selectsLaw && own.id !== id);
    const law = choices.length > 0 ? ` with ${choices.map(assignment).join(" and ")}` : "";
    return `${subject}: the method does not use it${law}, and no formula in force does.`;
  });
}

/** Equal for scenes whose formulas in force are equal. */
function fingerprint({ method, problem, readParameters }: Context, scene: Scene): string | undefined {
  try {
    const { settings, exact = {}, data, condition, points } = setUp(scene, method);
    const formulas = [
      ...method.parameters.flatMap(({ id, type }) =>
        type === "formula" && readParameters.has(id) ? settings.formula(id) : [],
      ),
      ...Object.values(exact).flat(),
      ...points.flatMap(({ value }) => value),
      ...problem.data.flatMap(({ id }) => data[id]),
      ...problem.parts.flatMap(({ name, values }) =>
        values.flatMap(({ id }, i) => (i === 0 ? condition(name).value : data[id])),
      ),
    ];
    return formulas.map(({ hash }) => hash).join();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
