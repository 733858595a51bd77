import type { ValueInForce } from "../in-force";
import { assignment } from "../in-force-text";
import { isRecipe } from "../schema";
import { blankExample } from "../setup";
import type { Context } from "./context";

export const isZero = (value: number | string): boolean => /^[\s;0.]*$/.test(String(value));

/** Lists all in which a scene that names no example differs from the same scene with the example "none". */
export function inheritedNotes({ scene, method, setup: { example }, problem }: Context): string[] {
  if (scene.example !== undefined || method.source !== undefined) return [];
  const untyped = (values: ValueInForce[]): string[] =>
    values.filter(({ source, value }) => source !== "scene" && !isZero(value)).map(assignment);
  const parameters = problem.parameters.filter(
    ({ source, value }, i) => source === "example" && value !== method.parameters[i].default,
  );
  const sides = problem.parts.flatMap(({ name, kind, source, values }) => {
    // Where the example tells its sides apart, even the default kind is its choice.
    const inherited = [...(source === "example" ? [kind] : []), ...untyped(values)];
    return inherited.length > 0 ? [{ name, text: inherited.join(" with ") }] : [];
  });
  const conditions = [...new Set(sides.map(({ text }) => text))].map(
    (text) => `${text} on ${sides.flatMap((side) => (side.text === text ? side.name : [])).join(" and ")}`,
  );
  const { mesh } = scene;
  const isShaped = example.buildMesh || example.domain !== blankExample(method).domain;
  const items = [
    ...(isRecipe(mesh) && !mesh.domain && !mesh.base && isShaped ? ["its domain"] : []),
    ...(scene.order === undefined && example.order !== undefined ? [`order ${example.order}`] : []),
    ...parameters.map(assignment),
    ...untyped(problem.exact).map((text) => `the exact solution ${text}`),
    ...untyped(problem.data),
    ...conditions,
  ];
  if (items.length === 0) return [];
  return [
    `No example is named, so the problem takes from the example ${example.id}: ${items.join(", ")}. The example none has the plain defaults and zero data.`,
  ];
}
