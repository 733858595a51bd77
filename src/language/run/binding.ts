// Puts the formulas in force in the place of the data and the exact solution.

import { derivative, type Expression, variable } from "../../expression/expression";
import { parseComponents, type Scope } from "../../expression/parse";
import { regionNamedBy } from "../../expression/regions";
import type { Problem } from "../../problem/method";
import type { Polytope } from "../../vem/geometry/polytope";
import { add, apply, readsOf, substitution, ZERO } from "../lower/algebra";
import type { Readable } from "../lower/lower";
import { namedPlace } from "../lower/places";
import {
  AXES,
  changingSlots,
  DIVERGENCE,
  movingSides,
  numberVariable,
  plainSlot,
  type Slot,
  slotName,
} from "../lower/slots";
import { sizeOf } from "../lower/tensor";

/** The formula fields as the text itself fills them in. */
export interface Defaults {
  data: Readonly<Record<string, string | undefined>>;
  exact: Readonly<Record<string, string>>;
  /** The datum that a part's own value replaces, by the kind of side. */
  ofKind: Readonly<Record<string, string | undefined>>;
  /** Whether the scene has parsed all formulas, as for a built-in method. A datum may then be one of its parameters. */
  isParsed?: boolean;
}

/** Params stay variables here, so that a continuation moves the data too. */
function scopeOf({ expander }: Readable, problem: Problem<Polytope>): Scope {
  const { text, choices } = expander;
  const axes = AXES.slice(0, choices.dimension);
  const regions = [...problem.mesh.regionNames, ...text.regions.map(({ name }) => name.text)];
  return Object.fromEntries([
    ...regions.map((name) => [name, expander.indicator(namedPlace("region", text.formSpan, name))]),
    ...axes.flatMap((axis) => [axis, `n${axis}`].map((name) => [name, variable(name)])),
    ["r", apply("sqrt", add(...axes.map((axis) => apply("*", variable(axis), variable(axis)))))],
    ["order", problem.order],
    ...(text.time ? [["t", variable("t")]] : []),
    ...text.params.map(({ name }) => [name.text, numberVariable(name.text)]),
  ]);
}

export function binding(
  lowered: Readable,
  problem: Problem<Polytope>,
  defaults: Defaults,
): (a: Expression) => Expression {
  const { expander, derived } = lowered;
  const { texts } = problem;
  const known = new Map<string, readonly Expression[]>();
  const withIndicators = substitution((name) => {
    const region = regionNamedBy(name);
    if (region === undefined) return undefined;
    return problem.mesh.regionNames.includes(region)
      ? expander.indicator(namedPlace("region", expander.text.formSpan, region))
      : ZERO;
  });

  function formulasOf({ role, field }: Slot): readonly Expression[] {
    const isDatum = role === "datum";
    const [text, own] = isDatum
      ? [texts.data[field], lowered.data.get(field)]
      : [texts.exact?.[field] ?? "0", lowered.exact.get(field)];
    const count = own?.entries.length ?? sizeOf(expander.unknowns.get(field)?.shape ?? []);
    const parse = (typed: string): Expression[] =>
      parseComponents(typed, count, `the ${isDatum ? "datum" : "exact solution"} ${field}`, scopeOf(lowered, problem));
    // An unchanged field keeps the text's own formula, which follows its choices.
    const isUnchanged = own && text === defaults[isDatum ? "data" : "exact"][field];
    const formulas = defaults.isParsed
      ? ((isDatum ? problem.data : problem.exact)?.[field] ?? problem.formula(field)).map(withIndicators)
      : isUnchanged
        ? own.entries
        : parse(text);
    const parts = isDatum
      ? problem.parts(...Object.keys(defaults.ofKind).filter((kind) => defaults.ofKind[kind] === field))
      : [];
    return parts.reduce((rest, { name, text: typed, value: parsed }) => {
      if (typed === undefined) return rest;
      const isHere = expander.indicator(namedPlace("part", expander.text.formSpan, name));
      return (defaults.isParsed ? parsed.map(withIndicators) : parse(typed)).map((value, i) =>
        apply("if", isHere, value, rest[i]),
      );
    }, formulas);
  }

  function formulaFor(slot: Slot, component: number, axes: string): Expression {
    const key = `${slot.role} ${slot.field}`;
    if (!known.has(key)) known.set(key, formulasOf(slot));
    const solved = derived?.data.get(slotName(plainSlot(slot.role, slot.field, component)));
    const formula = bind(solved ?? (known.get(key) as Expression[])[component]);
    const steps = [...axes, ..."t".repeat(slot.rate)];
    if (!steps.every((step) => readsOf(formula).has(step))) return ZERO;
    return derivative(slot.side ? movingSides({ "": slot.side })(formula) : formula, ...steps);
  }

  const bind = changingSlots((slot) => {
    const { role, component, axes, outer } = slot;
    if (role !== "datum" && role !== "exact") return undefined;
    if (axes !== DIVERGENCE) return formulaFor(slot, component, axes + outer);
    const d = expander.choices.dimension;
    return add(...AXES.slice(0, d).map((axis, i) => formulaFor(slot, component * d + i, axis + outer)));
  });
  return bind;
}
