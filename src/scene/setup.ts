// Checks a scene against its method's declarations and parses its formulas. No mesh is needed for this.

import { findById, InputError, quote } from "../base/errors";
import { checkedValue } from "../base/slider";
import { axes, inner } from "../expression/calculus";
import { IMAGINARY_UNIT } from "../expression/complex";
import { call, constant, type Expression, variable } from "../expression/expression";
import { isFormula, readNumber } from "../expression/number";
import { namesIn, parseComponents, parseFormula, type Scope } from "../expression/parse";
import type { Point } from "../mesh/plane/geometry";
import type {
  BoundaryPart,
  Condition,
  Example,
  FormulaInput,
  Formulas,
  Method,
  Parameter,
  Problem,
  Settings,
} from "../problem/method";
import { nameInFormulas } from "../problem/names";
import { isText } from "./domain-spec";
import { domainTextOf, ownSliders } from "./own-sliders";
import { type PosedPoint, posedPoints } from "./points";
import { regionScope } from "./region-names";
import type { Scene } from "./schema";

/** The example "none": the parameters' own defaults, zero data, and no condition of its own. */
export const blankExample = (method: Method): Example => ({
  id: "none",
  title: "None",
  description: "The default parameters and zero data, for a problem of your own.",
  domain: method.dimension === 3 ? "cube" : "square",
  data: Object.fromEntries(method.data.map(({ id, components }) => [id, zeros(method.isComplex ? 1 : components)])),
});

const zeros = (components: number): string => Array(components).fill("0").join("; ");

/** A text takes nothing from an example, so "none" is the text itself. */
export const examplesOf = (method: Method): Example[] => [
  ...method.examples,
  method.source === undefined ? blankExample(method) : { ...method.examples[0], id: "none" },
];

export function exampleOf({ example: id }: Pick<Scene, "example">, method: Method): Example {
  if (id === undefined) return method.examples[0];
  const isOwn = (example: Example): boolean => example.id === id;
  if (!method.examples.some(isOwn) && method.volume?.examples.some(isOwn))
    throw new InputError(`The example ${id} needs a 3D mesh, such as cube:4.`);
  return findById(examplesOf(method), id, method.dimension === 3 ? "3D example" : "example");
}

export const orderOf = (scene: Scene, method: Method): number =>
  scene.order ?? exampleOf(scene, method).order ?? method.defaultOrder ?? method.orders[0];

export const parameterValue = (scene: Scene, method: Method, parameter: Parameter): number | string =>
  scene.parameters?.[parameter.id] ?? exampleOf(scene, method).parameters?.[parameter.id] ?? parameter.default;

/** The text of the exact solution in force, if there is one. */
export function exactTexts(scene: Scene, method: Method): Readonly<Record<string, string>> | undefined {
  const example = exampleOf(scene, method);
  const isOwnDomain = "family" in scene.mesh && (scene.mesh.domain ?? example.domain) === example.domain;
  const exact = example.isExactOnOwnDomainOnly && !isOwnDomain ? undefined : example.exact;
  const isOverruled = scene.data && method.source === undefined;
  return isOverruled || !(scene.exact || exact) ? undefined : textsFor(method.unknowns, { ...exact, ...scene.exact });
}

export const dataTexts = (scene: Scene, method: Method): Readonly<Record<string, string>> =>
  textsFor(method.data, { ...exampleOf(scene, method).data, ...scene.data });

const textsFor = (inputs: readonly FormulaInput[], given: Record<string, string>): Record<string, string> =>
  Object.fromEntries(
    inputs.map(({ id, components, default: fallback }) => [id, given[id] ?? fallback ?? zeros(components)]),
  );

function defaultKind({ example, conditions = {} }: Scene, { freeCondition, conditions: kinds }: Method): string {
  const isHeld = Object.values(conditions).some(({ kind }) => kind !== freeCondition);
  return example === "none" && freeCondition && isHeld ? freeCondition : kinds[0].id;
}

export function conditionOf(scene: Scene, method: Method, part: string): Condition {
  const tables = [scene.conditions, exampleOf(scene, method).conditions].map(
    (table) => new Map(Object.entries(table ?? {})),
  );
  return (
    tables[0].get(part) ??
    tables[0].get("*") ??
    tables[1].get(part) ??
    tables[1].get("*") ?? { kind: defaultKind(scene, method) }
  );
}

/** Nothing for a coefficient that is given as a formula. */
function numberValue(scene: Scene, method: Method, parameter: Parameter & { type: "number" }): number | undefined {
  const given = parameterValue(scene, method, parameter);
  if (parameter.whyUniform && isFormula(given))
    throw new InputError(`${parameter.id} must be one number, not ${quote(String(given))}. ${parameter.whyUniform}`);
  return parameter.varies && isFormula(given) ? undefined : checkedValue(parameter, readNumber(given, parameter.id));
}

const position = axes(3).map((axis) => variable(axis));
const SPACE_NAMES: Scope = { z: position[2], r: call("sqrt", inner(position, position)) };

/** The names that a formula may use: the regions, the order, the number parameters, the time if there is one, and the given variables. */
export function scopeOf(scene: Scene, method: Method, variables: readonly string[] = []): Scope {
  const numbers = method.parameters.flatMap((parameter) =>
    parameter.type === "number" ? { parameter, value: numberValue(scene, method, parameter) } : [],
  );
  const steady: Scope = Object.fromEntries([
    ...Object.entries(regionScope(scene.mesh, exampleOf(scene, method), method)),
    ...ownSliders(domainTextOf(scene.mesh)).map(({ id, default: value }) => [id, value]),
    ...Object.entries(method.dimension === 3 ? SPACE_NAMES : {}),
    ...(method.isComplex ? [["i", IMAGINARY_UNIT]] : []),
    ["order", orderOf(scene, method)],
    ...numbers.flatMap(({ parameter, value }) => (value === undefined ? [] : [[nameInFormulas(parameter.id), value]])),
  ]);
  const formulaOf = (parameter: Parameter): Expression =>
    parseFormula(String(parameterValue(scene, method, parameter)), `the coefficient ${parameter.id}`, steady);
  return Object.fromEntries([
    ...Object.entries(steady),
    ...numbers.flatMap(({ parameter, value }) =>
      value === undefined ? [[nameInFormulas(parameter.id), formulaOf(parameter)]] : [],
    ),
    ...[...variables, ...(method.isUnsteady ? ["t"] : [])].map((name) => [name, variable(name)]),
  ]);
}

export const datumVariables = (method: Method, id: string): string[] =>
  method.source !== undefined || method.conditions.some(({ datum }) => datum === id)
    ? axes(method.dimension).map((axis) => `n${axis}`)
    : [];

export function parseGraph(text: string, id: string): Point[] {
  const pairs = text.split(";").filter((pair) => pair.trim() !== "");
  const points = pairs.map((pair) => pair.trim().replaceAll("−", "-").split(/\s+/).map(Number));
  const bad = points.findIndex(
    (point, i) => point.length !== 2 || !point.every(Number.isFinite) || (i > 0 && point[0] < points[i - 1][0]),
  );
  if (bad >= 0)
    throw new InputError(
      `Point ${bad + 1} of ${id}, ${quote(pairs[bad].trim())}, must be two numbers "x y" with x not below the one before.`,
    );
  if (points.length < 2) throw new InputError(`${id} needs at least two points, written "x y; x y".`);
  return points as Point[];
}

/** `asked` collects the ids of the parameters that are read. */
export function settingsOf(scene: Scene, method: Method, asked?: Set<string>): Settings {
  const order = orderOf(scene, method);
  if (!method.orders.includes(order))
    throw new InputError(
      `${method.source === undefined ? scene.method : "The text"} has no order ${order}${method.dimension === 3 ? " in 3D" : ""}: choose from ${method.orders.join(", ")}.`,
    );
  for (const id of Object.keys(scene.parameters ?? {})) findById(method.parameters, id, "parameter");
  const values = new Map<string, number | string | Expression[] | Point[]>();
  for (const parameter of method.parameters) {
    const { id } = parameter;
    const text = String(parameterValue(scene, method, parameter));
    if (parameter.type === "number")
      values.set(
        id,
        numberValue(scene, method, parameter) ?? [scopeOf(scene, method)[nameInFormulas(id)] as Expression],
      );
    else if (parameter.type === "choice")
      values.set(
        id,
        findById(
          parameter.choices.map((choice) => ({ id: choice })),
          text,
          id,
        ).id,
      );
    else if (parameter.type === "graph") values.set(id, parseGraph(text, id));
    else
      values.set(
        id,
        parseComponents(text, parameter.components, `the ${id}`, scopeOf(scene, method, parameter.variables)),
      );
  }
  const read = <T>(id: string): T => {
    if (!values.has(id)) throw new RangeError(`${scene.method} declares no parameter ${id}.`);
    asked?.add(id);
    return values.get(id) as T;
  };
  const number = (id: string): number => {
    const value = read<number | Expression[]>(id);
    if (typeof value === "number") return value;
    throw new InputError(`${id} is a formula, and is used here as one number: give it a number, or use another name.`);
  };
  const formula = (id: string): Expression[] => {
    const value = read<number | Expression[]>(id);
    return typeof value === "number" ? [constant(value)] : value;
  };
  return { order, number, choice: read, formula, graph: read };
}

export const timeSpanOf = ({ isUnsteady, timeSpan }: Method, settings: Settings): [start: number, end: number] =>
  timeSpan?.(settings) ?? [0, isUnsteady ? settings.number("T") : 0];

export interface Setup {
  example: Example;
  settings: Settings;
  exact?: Formulas;
  data: Formulas;
  /** Those of the data that come from the exact solution. */
  derived: Formulas;
  /** The kind and value of the condition on a boundary part. */
  condition(part: string): Pick<BoundaryPart, "kind" | "value" | "text">;
  points: PosedPoint[];
  texts: Problem["texts"];
}

export function setUp(scene: Scene, method: Method, asked?: Set<string>): Setup {
  const settings = settingsOf(scene, method, asked);
  for (const id of Object.keys(scene.exact ?? {})) findById(method.unknowns, id, "exact field");
  for (const id of Object.keys(scene.data ?? {})) findById(method.data, id, "datum");
  const parse = ({ id, components }: FormulaInput, text: string, label: string): Expression[] =>
    parseComponents(text, components, label, scopeOf(scene, method, datumVariables(method, id)));
  const parseAll = (inputs: readonly FormulaInput[], texts: Readonly<Record<string, string>>, kind: string): Formulas =>
    Object.fromEntries(inputs.map((input) => [input.id, parse(input, texts[input.id], `the ${kind} ${input.id}`)]));

  const texts = exactTexts(scene, method);
  const exact = texts && parseAll(method.unknowns, texts, "exact solution");
  const derived = exact ? method.derive(exact, settings) : {};
  const data = { ...parseAll(method.data, dataTexts(scene, method), "datum"), ...derived };
  const condition: Setup["condition"] = (part) => {
    const { kind, value } = conditionOf(scene, method, part);
    const { datum } = findById(method.conditions, kind, "boundary condition");
    if (datum === undefined) return { kind, value: [constant(0)] };
    if (value === undefined || datum in derived) return { kind, value: data[datum] };
    return {
      kind,
      text: value,
      value: parse(findById(method.data, datum, "datum"), value, `the value on ${quote(part)}`),
    };
  };
  return {
    example: exampleOf(scene, method),
    settings,
    exact,
    data,
    derived,
    condition,
    points: posedPoints(scene, method, () => scopeOf(scene, method)),
    texts: { data: dataTexts(scene, method), exact: texts },
  };
}

/** The rate in h that theory promises for each error that has one. */
export function provenRates(scene: Scene, method: Method): Record<string, number> {
  const settings = settingsOf(scene, method);
  const limits = scene.exact || scene.data ? undefined : exampleOf(scene, method).rateLimits;
  const rates = method.errors.map(
    ({ id, rate }) => [id, Math.min(rate?.(settings) ?? Number.NaN, limits?.[id] ?? Infinity)] as const,
  );
  return Object.fromEntries(rates.filter(([, rate]) => !Number.isNaN(rate)));
}

/** Whether any formula in force names the parameter. */
export function isUsedInFormulas(scene: Scene, method: Method, id: string): boolean {
  const conditions = Object.values({ ...exampleOf(scene, method).conditions, ...scene.conditions });
  const { domain } = "family" in scene.mesh ? scene.mesh : {};
  const texts = [
    isText(domain) ? domain.text : "",
    ...method.parameters.map((parameter) => parameterValue(scene, method, parameter)),
    ...Object.values(exactTexts(scene, method) ?? dataTexts(scene, method)),
    ...[...conditions, ...(scene.points ?? [])].map(({ value }) => value),
  ];
  // Only the names matter here, so a slider that is out of range must not be refused.
  const scope = Object.fromEntries(
    ["i", "t", "z", ...method.parameters.map((own) => own.id)].map((own) => [nameInFormulas(own), 0]),
  );
  return namesIn(texts.join("\n"), scope).has(nameInFormulas(id));
}
