// Integrates by parts. That gives the strong form, its natural conditions, and the loads of an exact solution.
import { type Expression, nodesOf, variable } from "../../expression/expression";
import type { Span } from "../syntax/fault";
import {
  add,
  apply,
  divide,
  isZero,
  multiply,
  ONE,
  partial,
  readsOf,
  substitution,
  subtract,
  withZero,
  ZERO,
} from "./algebra";
import { atExact, type Essential } from "./conditions";
import type { Expander } from "./expand";
import { merged, type Term } from "./form";
import { extentOf, joined, withoutEdges } from "./places";
import { sampled } from "./sites";
import {
  AXES,
  changingSlots,
  DIVERGENCE,
  isNumber,
  isProjected,
  orderOf,
  type Slot,
  slotName,
  slotsIn,
  slotVariable,
  sorted,
} from "./slots";

/** The slots of true derivatives that a slot of projections stands for. */
function unprojected(slot: Slot, dimension: number): Slot[] {
  const plain = { ...slot, projection: "", outer: "" };
  if (slot.axes !== DIVERGENCE) return [{ ...plain, axes: sorted(slot.axes + slot.outer) }];
  return AXES.slice(0, dimension).map((axis, i) => ({
    ...plain,
    component: slot.component * dimension + i,
    axes: sorted(axis + slot.outer),
  }));
}

/** What a formula tends to on fine meshes: projections are the functions themselves, and terms in h are gone. */
export function inTheLimit({ measures, choices }: Expander, a: Expression, isInCells: boolean): Expression {
  const whole = substitution((name) => (isProjected(name) ? measures.projected[Number(name.slice(1))].of : undefined))(
    a,
  );
  const plain = changingSlots((slot) => add(...unprojected(slot, choices.dimension).map(slotVariable)))(whole);
  const fine = isInCells ? withZero((name) => name === "h" || name === "measure")(plain) : plain;
  return nodesOf([fine]).every(({ value }) => Number.isFinite(value)) ? fine : plain;
}

/** A cell term as ∫ (strong residual) v + ∮ (flux) · (v and its lower derivatives). Neither has a tangent. */
export function byParts(expander: Expander, { site, span, residual }: Term): { inside: Term; rim: Term } {
  const inside: Term = { site, span, residual: [], tangent: [] };
  const rim: Term = { site: { ...site, kind: "rim" }, span, residual: [], tangent: [] };
  for (const entry of residual) {
    for (let test of unprojected(entry.test, expander.choices.dimension)) {
      let value = inTheLimit(expander, entry.value, true);
      // ∫ F ∂w = ∮ F n w − ∫ (∂F) w
      for (const axis of test.axes) {
        test = { ...test, axes: test.axes.slice(1) };
        rim.residual.push({ test, value: multiply(value, variable(`n${axis}`)) });
        value = multiply(-1, expander.operators.along(AXES.indexOf(axis), value));
      }
      inside.residual.push({ test, value });
    }
  }
  return { inside: merged([inside])[0], rim: merged([rim])[0] };
}

export interface Derived {
  /** They take the exact solution's residual off the form. */
  loads: Term[];
  /** Components of data that follow from the exact solution, by the name of their slot. */
  data: Map<string, Expression>;
  /** The strong residuals that no datum could take up, and that are among the loads. */
  leftovers: { unknown: string; value: Expression; span: Span }[];
}

/**
 * Loads that make the exact solution solve the problem. They come from the strong form, and there are none on inner
 * edges: the weak residual would hide a scheme that is not consistent.
 */
export function deriveLoads(
  expander: Expander,
  terms: readonly Term[],
  essentials: readonly Essential[],
  numbers: Readonly<Record<string, number>>,
): Derived {
  const exact = atExact();
  const negated = (term: Term): Term => ({
    ...term,
    tangent: [],
    residual: term.residual.map(({ test, value }) => ({ test, value: multiply(-1, exact(value)) })),
  });
  const split = merged(terms.filter(({ site }) => site.kind === "cells")).map((term) => byParts(expander, term));
  const { data, solved } = solveForData(
    expander,
    split.map(({ inside }) => negated(inside)),
    terms,
    numbers,
  );
  const inCells = split.map(({ inside }) =>
    negated({ ...inside, residual: inside.residual.filter(({ test }) => !solved.has(slotName(test))) }),
  );
  const onSides = terms.flatMap((term) => {
    const site = { ...term.site, place: withoutEdges(term.site.place) };
    if (site.kind === "cells" || (site.kind === "inner" && !extentOf(site.place).has("interface"))) return [];
    return [
      {
        ...term,
        site,
        residual: term.residual.map(({ test, value }) => ({ test, value: inTheLimit(expander, value, false) })),
      },
    ];
  });
  const natural = [...split.map(({ rim }) => rim), ...onSides].map((term) =>
    offHeldSides(expander, negated(term), essentials),
  );
  return {
    loads: [...inCells, ...natural].filter(({ residual }) => residual.length > 0),
    data,
    leftovers: inCells.flatMap(({ residual, span, site }) =>
      residual.map(({ test, value }) => ({
        unknown: test.field,
        value: site.place.key ? apply("if", expander.indicator(site.place), value, 0) : value,
        span,
      })),
    ),
  };
}

/** Looks, in each equation, for a datum that enters with a constant factor and in no other way. */
function solveForData(
  expander: Expander,
  inCells: readonly Term[],
  terms: readonly Term[],
  numbers: Readonly<Record<string, number>>,
): Pick<Derived, "data"> & { solved: Set<string> } {
  const equations = new Map<string, Expression>();
  for (const { site, residual } of inCells) {
    for (const { test, value } of residual) {
      const own = site.place.key ? apply("if", expander.indicator(site.place), value, 0) : value;
      equations.set(slotName(test), add(equations.get(slotName(test)) ?? ZERO, own));
    }
  }
  const coefficients = new Set(
    terms.flatMap(({ tangent }) => tangent.flatMap(({ value }) => slotsIn(value).map(({ field }) => field))),
  );
  const readers = (datum: Slot): number =>
    [...equations.values()]
      .flatMap(slotsIn)
      .filter(
        ({ role, field, component }) => role === "datum" && field === datum.field && component === datum.component,
      ).length;
  const [data, solved] = [new Map<string, Expression>(), new Set<string>()];
  for (const [test, equation] of equations) {
    for (const datum of slotsIn(equation)) {
      if (datum.role !== "datum" || datum.axes || coefficients.has(datum.field) || readers(datum) > 1) continue;
      const name = slotName(datum);
      const factor = partial(equation, name);
      if (![...readsOf(factor)].every(isNumber) || !sampled(factor, numbers)) continue;
      data.set(name, divide(multiply(-1, withZero((other) => other === name)(equation)), factor));
      solved.add(test);
      break;
    }
  }
  return { data, solved };
}

/** Where a condition holds a function, no load acts on it: there the flux is the reaction. */
function offHeldSides(expander: Expander, term: Term, essentials: readonly Essential[]): Term {
  const held = (test: Slot, along: number | string, order = 0): Expression => {
    const places = essentials
      .filter(
        (each) =>
          each.name === test.field &&
          each.relation === "=" &&
          each.order === order &&
          !extentOf(each.place).has("cells"),
      )
      .filter((each) => (typeof each.along === "string" ? each.along === along : each.along.includes(along as number)))
      .map(({ place }) => place);
    return places.length === 0 ? ZERO : expander.indicator(places.reduce((a, b) => joined("+", a, b)));
  };
  const { dimension } = expander.choices;
  const normal = (axis: number): Expression => variable(`n${AXES[axis]}`);
  const directions = { normal, tangent: (axis: number): Expression => multiply(axis === 0 ? -1 : 1, normal(1 - axis)) };
  const residual = term.residual.flatMap(({ test, value }) => {
    const isFlux = expander.unknowns.get(test.field)?.family === "Hdiv";
    const row = isFlux ? Math.floor(test.component / dimension) : test.component;
    const isHeld = Array.from({ length: orderOf(test) + 1 }, (_, order) => held(test, row, order)).reduce(
      (a, b) => multiply(a, b),
      ONE,
    );
    const free = multiply(subtract(1, isHeld), value);
    const removed = Object.entries(directions).flatMap(([along, direction]) => {
      const isHeldAlong = orderOf(test) === 0 ? held(test, along) : ZERO;
      if (isZero(isHeldAlong)) return [];
      return AXES.slice(0, dimension).map((_, axis) => ({
        test: { ...test, component: axis },
        value: multiply(-1, isHeldAlong, free, direction(test.component), direction(axis)),
      }));
    });
    return [{ test, value: free }, ...removed];
  });
  return term.site.kind === "point" ? term : merged([{ ...term, residual }])[0];
}
