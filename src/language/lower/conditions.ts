// The conditions after "with": essential ones, bounds, initial values and means.
import type { Expression } from "../../expression/expression";
import type { EssentialCondition } from "../../vem/constraints/condition-rows";
import { fault, type Span } from "../syntax/fault";
import type { Condition } from "../syntax/tree";
import { isZero, multiply, partial, reads, readsOf, subtract } from "./algebra";
import type { Expander } from "./expand";
import { type Term, termOf, variation } from "./form";
import { fieldOf, normalOf, TANGENT } from "./operators";
import { extentOf, namedPlace, type Place } from "./places";
import { refuseOffFacets } from "./sites";
import {
  changingSlots,
  IS_INNER,
  isMeasure,
  isProjected,
  isTest,
  isTrial,
  plainSlot,
  slotName,
  slotsIn,
  slotVariable,
} from "./slots";
import { alike, contract, type Tensor } from "./tensor";
import type { Unknown } from "./unknowns";

export interface Essential extends Pick<EssentialCondition, "name" | "relation" | "along" | "order" | "values"> {
  place: Place;
  /** Of a vertex, in place of the place. */
  at?: readonly Expression[];
  span: Span;
}

export interface Start {
  unknown: string;
  rate: number;
  /** One for each component. */
  values: Expression[];
  span: Span;
}

export interface Mean {
  multiplier: string;
  unknown: string;
  isOptional: boolean;
  span: Span;
}

export interface Conditions {
  essentials: Essential[];
  starts: Start[];
  means: Mean[];
  /** Those of the means and their multipliers. */
  terms: Term[];
}

export const atExact = (): ((a: Expression) => Expression) =>
  changingSlots((slot) => (slot.role === "trial" ? slotVariable({ ...slot, role: "exact", when: "" }) : undefined));

type Quantity = Pick<Essential, "along" | "order">;

/** All that a condition can hold of an unknown, by the hash of its formula. */
function quantitiesOf({ operators, choices }: Expander, unknown: Unknown, at: Span): Map<number, Quantity> {
  const { name, shape, family, m } = unknown;
  const field = fieldOf("trial", name, shape, at);
  const normal = normalOf(choices.dimension);
  const quantities = new Map<number, Quantity>();
  const add = ({ entries }: Tensor, order: number, along?: "normal" | "tangent"): void => {
    for (const [i, { hash }] of entries.entries()) quantities.set(hash, { along: along ?? [i], order });
  };
  if (family === "Hdiv") add(contract(field, normal, at), 0);
  for (let order = 0; order < Math.max(m, Number(family === "P")); order++)
    add(operators.normalDerivative(field, order, at), order);
  if (m === 1 && shape.join() === `${choices.dimension}`) {
    add(contract(field, normal, at), 0, "normal");
    if (choices.dimension === 2) add(contract(field, TANGENT, at), 0, "tangent");
  }
  return quantities;
}

function whyNotHeld({ name, space, family, m }: Unknown, subject: Expression): string {
  if (family === "Hdiv")
    return `in ${space} only the normal part can be held: write ${name}.n = …, and put a given potential into the form`;
  if (family === "R") return `${name} is one number: give it an equation in the form`;
  if (slotsIn(subject).some(({ axes }) => axes.length >= m))
    return `in ${space} this derivative is a natural condition: leave it out, and put its value into the form, as in (g, v)_top`;
  return `this cannot be held: write ${name} = g, ${name}[1] = g, ${name}.n = g or, in H2, d${name}/dn = g`;
}

export function lowerConditions(expander: Expander): Conditions {
  const { unknowns, measures, choices } = expander;
  const result: Conditions = { essentials: [], starts: [], means: [], terms: [] };

  for (const condition of expander.text.find.conditions) {
    const typed = expander.expand(condition.subject);
    const given = alike(typed, expander.expand(condition.value), condition, "the two sides of this condition")[1];
    const point =
      typed.entries[0].operation === "variable" && isMeasure(typed.entries[0].name)
        ? measures.named(typed.entries[0].name).at
        : undefined;
    const subject = typed.entries.map((entry) =>
      point && isMeasure(entry.name) ? measures.named(entry.name).of : entry,
    );
    const names = [
      ...new Set(subject.flatMap(slotsIn).flatMap(({ role, field }) => (role === "trial" ? [field] : []))),
    ];
    if (names.length !== 1 || subject.some((entry) => reads(entry, isTest)))
      fault(condition.subject, "a condition has one unknown on its left: write it as in u = 0 on left");
    if (given.entries.some((entry) => measures.readsAny(entry, (name) => isTrial(name) || isTest(name))))
      fault(
        condition.value,
        "the value of a condition cannot read an unknown or a test function: put such a condition into the form, as a term on the side",
      );
    if (
      given.entries.some((entry) =>
        reads(entry, (name) => isProjected(name) || name === IS_INNER || name === "h" || name.startsWith("measure")),
      )
    )
      fault(
        condition.value,
        "the value of a condition cannot read a cell's size, a jump or a projection: use a plain formula",
      );
    const unknown = unknowns.get(names[0]) as Unknown;
    const values = choices.hasExact && condition.relation === "=" ? subject.map(atExact()) : [...given.entries];
    if (
      [condition.place, condition.isInitial, condition.mean, point].filter(Boolean).length > 1 ||
      (condition.relation !== "=" && (condition.mean || condition.isInitial))
    )
      fault(condition, "this condition mixes two kinds: give a value on a place, at a point, at start or in the mean");
    if (condition.mean) addMean(expander, result, condition, unknown, subject, values);
    else if (condition.isInitial) addStart(result, condition, unknown, subject, values);
    else result.essentials.push(...essentialsOf(expander, condition, unknown, subject, values, point));
  }
  return result;
}

function essentialsOf(
  expander: Expander,
  condition: Condition,
  unknown: Unknown,
  subject: Expression[],
  values: Expression[],
  at?: readonly Expression[],
): Essential[] {
  const { name, space, family } = unknown;
  const { relation } = condition;
  const quantities = quantitiesOf(expander, unknown, condition);
  const held = subject.map(
    (entry) => quantities.get(entry.hash) ?? fault(condition.subject, whyNotHeld(unknown, entry)),
  );
  if (!condition.place && !at && relation === "=")
    fault(condition, 'this condition does not say where it holds: add "on boundary", another place, or "at start"');
  const place = condition.place ? expander.places.read(condition.place) : namedPlace("cells", condition);
  const isInCells = extentOf(place).has("cells");
  if (isInCells) for (const formula of [...subject, ...values]) refuseOffFacets(formula, condition);
  if (relation !== "=" && (family === "Hdiv" || held.some(({ order }) => order > 0)))
    fault(condition, "a bound acts on values, not on fluxes or derivatives: bound the unknown itself");
  if (family === "P" && (!isInCells || at))
    fault(
      condition,
      `${space} has no DOFs on sides or at vertices: ${at ? `write mean ${name} = 0` : "impose the value by terms on the boundary, as in Nitsche's method"}`,
    );
  if (family === "Stokes" && isInCells && !at && relation === "=")
    fault(condition, `${space} cannot be held in a region: put the unknown on the other regions alone`);
  if (at && family === "nonconforming" && unknown.m < expander.choices.dimension)
    fault(condition, `${space} has no DOFs at vertices: write mean ${name} = 0`);
  const common = { name, relation, place, at, span: condition };
  const isAlike = held.every(({ along, order }) => typeof along !== "string" && order === held[0].order);
  if (isAlike)
    return [{ ...common, along: held.flatMap(({ along }) => along as number[]), order: held[0].order, values }];
  return held.map((quantity, i) => ({ ...common, ...quantity, values: [values[i]] }));
}

function addStart(
  { starts }: Conditions,
  condition: Condition,
  { name, shape }: Unknown,
  subject: Expression[],
  values: Expression[],
): void {
  for (const [i, entry] of subject.entries()) {
    const [slot] = slotsIn(entry);
    if (
      !slot ||
      slot.rate > 1 ||
      entry.name !== slotName({ ...plainSlot("trial", name, slot.component), rate: slot.rate })
    )
      fault(
        condition.subject,
        `only an unknown or its rate takes a value at start: write ${name} = … or d${name}/dt = …`,
      );
    refuseOffFacets(values[i], condition);
    const zeros = fieldOf("trial", name, shape, condition).entries.map(() => multiply(0));
    const start =
      starts.find(({ unknown, rate }) => unknown === name && rate === slot.rate) ??
      starts[starts.push({ unknown: name, rate: slot.rate, values: zeros, span: condition }) - 1];
    start.values[slot.component] = values[i];
  }
}

/** A mean is held by a multiplier: one more unknown, with the energy ∫ multiplier · (subject − value). */
function addMean(
  expander: Expander,
  { means, terms }: Conditions,
  condition: Condition,
  unknown: Unknown,
  subject: Expression[],
  values: Expression[],
): void {
  const { name, region } = unknown;
  for (const [i, entry] of subject.entries()) {
    refuseOffFacets(subtract(entry, values[i]), condition);
    const slopes = [...readsOf(entry)].filter(isTrial).map((slot) => partial(entry, slot));
    if (slopes.some((slope) => reads(slope, isTrial)))
      fault(condition.subject, "a mean must be linear in the unknown: write it as in mean p = 0");
    if (slopes.every(isZero)) continue;
    const multiplier = `mean ${means.length + 1}`;
    expander.unknowns.set(multiplier, {
      name: multiplier,
      space: "R",
      family: "R",
      m: 0,
      degree: 0,
      shape: [],
      copies: 1,
      region,
      multiplies: name,
      span: condition,
    });
    means.push({ multiplier, unknown: name, isOptional: condition.mean === "if free", span: condition });
    const integrand = variation(multiply(slotVariable(plainSlot("trial", multiplier, 0)), subtract(entry, values[i])));
    terms.push(
      termOf({ site: { kind: "cells", place: region ?? namedPlace("cells", condition) }, integrand, span: condition }),
    );
  }
}
