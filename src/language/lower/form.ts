// From equations or an energy to R(u; v) = Σₐ ∫ Fₐ · (test slot a), and to its tangent Jₐᵦ = ∂Fₐ/∂(trial slot b).
import { type Expression, variable } from "../../expression/expression";
import { blaming, fault, type Span } from "../syntax/fault";
import {
  add,
  divide,
  isZero,
  multiply,
  partial,
  reads,
  readsOf,
  substitution,
  subtract,
  withZero,
  ZERO,
} from "./algebra";
import type { Expander } from "./expand";
import type { Measure } from "./measures";
import { namedPlace } from "./places";
import { keyOf, type Piece, piecesOf, refuseDirected, type Site } from "./sites";
import {
  changingSlots,
  EIGENVALUE,
  isMeasure,
  isSought,
  isTest,
  isTrial,
  type Slot,
  slotName,
  slotOf,
  slotsIn,
  slotVariable,
  VOLUME,
} from "./slots";
import { scalarOf } from "./tensor";

export interface Term {
  site: Site;
  span: Span;
  residual: { test: Slot; value: Expression }[];
  tangent: { test: Slot; trial: Slot; value: Expression }[];
}

/** An S of the text: the term whose miss it stands for, with its factor taken inside. */
export interface TypedStabilisation {
  term: Term;
  recipe?: string;
}

export interface Form {
  terms: Term[];
  stabilisations: TypedStabilisation[];
  /** The unknowns that have an S in the text, even one of weight zero. */
  stabilised: Set<string>;
}

const namesIn = (a: Expression, isWanted: (name: string) => boolean): string[] => [...readsOf(a)].filter(isWanted);

/** The integrand of the energy's first variation. */
export const variation = (energy: Expression): Expression =>
  add(
    ...namesIn(energy, isSought).map((name) =>
      multiply(partial(energy, name), slotVariable({ ...(slotOf(name) as Slot), role: "test" })),
    ),
  );

export function termOf({ site, integrand, span }: Piece): Term {
  const residual = namesIn(integrand, isTest).map((name) => ({
    test: slotOf(name) as Slot,
    value: partial(integrand, name),
  }));
  if (
    residual.some(({ value }) => reads(value, isTest)) ||
    (residual.length > 0 && residual.every(({ value }) => isZero(value)))
  )
    fault(
      span,
      "this term is not linear in the test function: each product must hold exactly one test function, to the first power",
    );
  if (!isZero(withZero(isTest)(integrand)))
    fault(span, "this term, or a part of it, has no test function: multiply it by one, as in (f, v)");
  return termFrom(site, span, residual);
}

export function termFrom(site: Site, span: Span, residual: Term["residual"]): Term {
  const tangent = residual.flatMap(({ test, value }) =>
    namesIn(value, isSought).map((name) => ({ test, trial: slotOf(name) as Slot, value: partial(value, name) })),
  );
  return {
    site,
    span,
    residual: residual.filter(({ value }) => !isZero(value)),
    tangent: tangent.filter(({ value }) => !isZero(value)),
  };
}

/** Whether a term reads the iterate in a way that its tangent does not show: through lag, or through a step function. */
export const isLagged = ({ residual, tangent }: Term): boolean =>
  residual.some(({ test, value }) =>
    namesIn(value, isTrial).some(
      (name) =>
        slotOf(name)?.when !== "old" &&
        !tangent.some((entry) => slotName(entry.trial) === name && slotName(entry.test) === slotName(test)),
    ),
  );

/** One term for each site. */
export function merged(terms: readonly Term[]): Term[] {
  const summed = <E extends { value: Expression }>(entries: E[], keyOfEntry: (entry: E) => string): E[] => {
    const sums = new Map<string, E>();
    for (const entry of entries)
      sums.set(keyOfEntry(entry), { ...entry, value: add(sums.get(keyOfEntry(entry))?.value ?? ZERO, entry.value) });
    return [...sums.values()].filter(({ value }) => !isZero(value));
  };
  return [...new Set(terms.map(({ site }) => keyOf(site)))].map((key) => {
    const own = terms.filter(({ site }) => keyOf(site) === key);
    return {
      ...own[0],
      residual: summed(
        own.flatMap(({ residual }) => residual),
        ({ test }) => slotName(test),
      ),
      tangent: summed(
        own.flatMap(({ tangent }) => tangent),
        ({ test, trial }) => slotName(test) + slotName(trial),
      ),
    };
  });
}

/** Takes every factor into its integral, so that a sum of integrals is left. */
function integralsOf(expander: Expander, typed: Expression, span: Span): { measure: Measure; integrand: Expression }[] {
  const { measures, unknowns } = expander;
  const isFunction = (name: string): boolean => isTrial(name) || isTest(name);
  const isLive = (name: string): boolean => isMeasure(name) && measures.readsAny(variable(name), isFunction);
  const pointOf = (name: string): string | undefined =>
    measures
      .named(name)
      .at?.map(({ hash }) => hash)
      .join();
  // (0, v) has lost its test function, and is no fault for that.
  const isVoid = (name: string): boolean => isMeasure(name) && isZero(measures.named(name).of);
  const whole = withZero(isVoid)(typed);
  const rest = withZero(isLive)(whole);
  const nonlocal = (at: Span): never =>
    fault(
      at,
      "an integral or point value of an unknown may only be added here, times a factor: give it an unknown of its own, as in c in R",
    );
  const seen = new Set<string>();
  const integrals = namesIn(whole, isLive).flatMap((name) => {
    const measure = measures.named(name);
    if (measure.kind === "max" || measure.kind === "min" || measure.kind === "reaction")
      fault(
        measure.span,
        `${measure.kind}(…) of a field belongs in a report: ${measure.kind === "reaction" ? "remove it here" : `write ${measure.kind}(a, b) for two values`}`,
      );
    const point = pointOf(name);
    const isHere = (other: string): boolean =>
      other === name || (point !== undefined && isMeasure(other) && pointOf(other) === point);
    const factor = partial(whole, name);
    if (reads(measure.of, isLive) || reads(factor, (other) => isLive(other) && (point === undefined || !isHere(other))))
      nonlocal(measure.span);
    // The factor of an S is a weight, which the tangent does not differentiate.
    const weight = changingSlots((slot) =>
      slot.role === "trial" ? slotVariable({ ...slot, when: slot.when || "lag" }) : undefined,
    );
    if (point === undefined)
      return [{ measure, integrand: multiply(measure.kind === "stabilisation" ? weight(factor) : factor, measure.of) }];
    if (seen.has(point)) return [];
    seen.add(point);
    const atPoint = substitution((other) =>
      isLive(other) ? (isHere(other) ? measures.named(other).of : ZERO) : undefined,
    );
    return [{ measure, integrand: subtract(atPoint(whole), rest) }];
  });
  if (isZero(rest)) return integrals;
  if (slotsIn(rest).some((slot) => isFunction(slotName(slot)) && unknowns.get(slot.field)?.family !== "R"))
    fault(span, "a function stands outside all integrals: write (f, v) or int(f v) for its integral");
  const measure: Measure = { kind: "integral", of: rest, place: namedPlace("cells", span), span };
  return [...integrals, { measure, integrand: divide(rest, variable(VOLUME)) }];
}

/** An eigenvalue λ acts as a rate does: the right side's matrix is assembled as the mass is. */
function withEigenvalueAsRate(integrand: Expression, at: Span): Expression {
  const factor = partial(integrand, EIGENVALUE);
  if (readsOf(factor).has(EIGENVALUE))
    fault(at, "the eigenvalue must enter linearly: write the right side as lambda (u, v)");
  const asRate = changingSlots((slot) => (slot.role === "trial" ? slotVariable({ ...slot, rate: 1 }) : undefined));
  return subtract(withZero((name) => name === EIGENVALUE)(integrand), asRate(factor));
}

export function lowerForm(expander: Expander): Form {
  const { text, unknowns } = expander;
  const side = (node: Parameters<Expander["expand"]>[0]): Expression =>
    scalarOf(expander.expand(node), node, "each side of an equation, and an energy,", "take a product such as (a, v)");
  const wholes = text.energy
    ? [{ span: text.energy, whole: side(text.energy) }]
    : (text.form?.equations ?? []).map((span) => ({ span, whole: subtract(side(span.left), side(span.right)) }));
  const stabilised = new Set(
    expander.measures.list
      .flatMap(({ kind, of }) => (kind === "stabilisation" ? slotsIn(of) : []))
      .flatMap(({ role, field }) => (role === "trial" ? [field] : [])),
  );
  const form: Form = { terms: [], stabilisations: [], stabilised };
  const all: Piece[] = [];
  for (const { span, whole } of wholes) {
    for (const { measure, integrand: typed } of blaming(span, () => integralsOf(expander, whole, span))) {
      blaming(measure.span, () => {
        const integrand = withEigenvalueAsRate(text.energy ? variation(typed) : typed, measure.span);
        const pieces = piecesOf(measure, unknowns, integrand);
        if (measure.kind === "stabilisation")
          return void form.stabilisations.push(
            ...pieces.map((piece) => ({ term: termOf(piece), recipe: measure.recipe })),
          );
        all.push(...pieces);
        form.terms.push(...pieces.map(termOf));
      });
    }
  }
  refuseDirected(all);
  form.terms = form.terms.filter(({ residual }) => residual.length > 0);
  return form;
}
