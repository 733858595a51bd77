// What is shown, reported and measured against the exact solution.
import type { Expression } from "../../expression/expression";
import { symbolToTex } from "../../expression/tex";
import type { FieldInfo } from "../../problem/method";
import { fault, type Span } from "../syntax/fault";
import type { Name, Node } from "../syntax/tree";
import { FIELD_ROLES } from "../syntax/words";
import { apply, readsOf, subtract } from "./algebra";
import { atExact } from "./conditions";
import type { Expander, Scope } from "./expand";
import type { Term } from "./form";
import { fieldOf } from "./operators";
import { namedPlace } from "./places";
import { piecesOf, refuseDirected, refuseOffFacets } from "./sites";
import { EIGENVALUE, isMeasure, isNumber, isTest, isTrial, orderOf, slotOf } from "./slots";
import { describe, inner, mapped, type Tensor } from "./tensor";
import type { Unknown } from "./unknowns";

export interface Shown {
  info: FieldInfo;
  entries: readonly Expression[];
  span: Span;
}

export interface Figure {
  id: string;
  value: Tensor;
  span: Span;
}

export interface ErrorFigure extends Figure {
  label: string;
  rate?: number;
  /** Whether its cells' shares are drawn. */
  density?: Expression;
}

export interface Outputs {
  shown: Shown[];
  reports: Figure[];
  errors: ErrorFigure[];
}

const isExact = (name: string): boolean => name.startsWith("@exact");
const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** A word stays a word, and a symbol is typeset. */
export const labelOf = (name: string): string =>
  /^[A-Za-z]\w*$/.test(name) && !/mathrm/.test(symbolToTex(name))
    ? `$${symbolToTex(name)}$`
    : capitalised(name.replace(/[_$]/g, " ").trim());

function shownOf(name: Name, value: Tensor, dimension: number, role?: Name): Shown[] {
  const kinds: Record<string, FieldInfo["kind"]> = {
    "": "scalar",
    [dimension]: "vector",
    [`${dimension},${dimension}`]: "tensor",
  };
  const kind = kinds[value.shape.join()];
  const known = FIELD_ROLES.find((each) => each === role?.text);
  if (role && !known) fault(role, `a field cannot be shown as ${role.text}: choose from ${FIELD_ROLES.join(", ")}`);
  if (role && kind !== (known === "deflection" ? "scalar" : "vector"))
    fault(role, `${describe(value)} cannot be shown as a ${known}: remove "as ${known}"`);
  const label = labelOf(name.text);
  if (kind)
    return [
      {
        info: {
          id: name.text,
          label: known && label[0] === "$" ? `${capitalised(known)} ${label}` : label,
          kind,
          role: known,
        },
        entries: value.entries,
        span: name,
      },
    ];
  return value.entries.map((entry, i) => ({
    info: { id: `${name.text}-${i + 1}`, label: `${label} ${i + 1}`, kind: "scalar" },
    entries: [entry],
    span: name,
  }));
}

/** The errors of an unknown in the norms that the form controls, with the rates of best approximation. */
function errorsOf(expander: Expander, unknown: Unknown, isFirst: boolean, terms: readonly Term[]): ErrorFigure[] {
  const { name, shape, family, degree, span } = unknown;
  const field = fieldOf("trial", name, shape, span);
  const tested = terms
    .flatMap(({ site, residual }) => (site.kind === "cells" ? residual : []))
    .filter(({ test }) => test.field === name);
  const m = family === "P" ? Math.min(degree, Math.max(0, ...tested.map(({ test }) => orderOf(test)))) : unknown.m;
  const figure = (norm: string, label: string, own: Tensor, rate: number): ErrorFigure => {
    const exact = atExact();
    const gap = mapped(own, (entry) => subtract(entry, exact(entry)));
    const density = inner(gap, gap, span, "");
    const square = expander.measures.add({
      kind: "integral",
      of: density,
      place: unknown.region ?? namedPlace("cells", span),
      span,
    });
    const value = { shape: [], entries: [apply("sqrt", square)] };
    return {
      id: isFirst ? norm : `${name}-${norm}`,
      label: isFirst ? label : `${label} of ${labelOf(name)}`,
      value,
      rate: expander.text.time || family === "R" ? undefined : rate,
      density,
      span,
    };
  };
  const errors: ErrorFigure[] = [];
  for (let order = 0, own = field; order <= m; order++) {
    if (order > 0) own = expander.operators.apply("grad", own, span);
    // Duality gains at most as many orders as the energy norm has.
    const rate = Math.min(degree + 1 - order, 2 * (degree + 1 - m));
    errors.unshift(
      order === 0
        ? figure("l2", "L² error", own, rate)
        : figure(`h${order}`, `H${"⁰¹²³⁴⁵⁶⁷⁸"[order]} error`, own, rate),
    );
  }
  return family === "Hdiv"
    ? [...errors, figure("div", "Divergence error", expander.operators.apply("div", field, span), degree + 1)]
    : errors;
}

/** Expands what is shown or reported. */
export function readable(expander: Expander, node: Node, scope?: Scope): Tensor {
  const { measures, unknowns } = expander;
  const value = expander.expand(node, scope);
  for (const name of new Set(value.entries.flatMap((entry) => [...measures.allReads(entry)]))) {
    if (isTest(name)) fault(node, "a test function has no value outside the equations: use the unknown");
    if (isTrial(name) && slotOf(name)?.rate === 2)
      fault(node, "a second rate cannot be shown or reported: use du/dt, or what the equation makes it");
    const measure = isMeasure(name) ? measures.named(name) : undefined;
    if (measure?.kind === "stabilisation")
      fault(measure.span, "S belongs in the equations: no report includes the stabilisation");
    if (measure && measure.kind !== "reaction") refuseDirected(piecesOf(measure, unknowns));
  }
  return value;
}

export function refuseVarying({ unknowns }: Expander, value: Tensor, at: Span, reason: string): void {
  const isFixed = (each: string): boolean =>
    isNumber(each) ||
    isMeasure(each) ||
    each === "t" ||
    each.startsWith(EIGENVALUE) ||
    unknowns.get(slotOf(each)?.field ?? "")?.family === "R";
  if (!value.entries.every((entry) => [...readsOf(entry)].every(isFixed))) fault(at, reason);
}

export function lowerOutputs(expander: Expander, terms: readonly Term[]): Outputs {
  const { text, measures, unknowns, choices } = expander;
  const own = [...unknowns.values()].filter(({ multiplies }) => !multiplies);
  const figureOf = ({ name, value: node }: { name: Name; value: Node }): Figure => {
    const value = readable(expander, node);
    refuseVarying(
      expander,
      value,
      node,
      `${name.text} varies over the domain, and a figure must be a number: take int(…), max(…) or a point value, or show it`,
    );
    return { id: name.text, value, span: node };
  };
  const isKnown = (entries: readonly Expression[]): boolean =>
    !!choices.hasExact || !entries.some((entry) => measures.readsAny(entry, isExact));

  const fields = own.filter(({ family }) => family !== "R");
  const shown =
    text.shown.length === 0
      ? fields.flatMap(({ name, shape, span }) =>
          shownOf({ ...span, text: name }, fieldOf("trial", name, shape, span), choices.dimension),
        )
      : text.shown.flatMap(({ name, value, role }) =>
          shownOf(name, readable(expander, value), choices.dimension, role),
        );
  for (const { entries, span } of shown) for (const entry of entries) refuseOffFacets(entry, span);
  const numbers = own.filter(
    ({ name, family }) => family === "R" && !text.reports.some((report) => report.name.text === name),
  );
  const typedErrors = text.errors.map((error) => {
    const figure = figureOf(error);
    if (figure.value.shape.length > 0)
      fault(error.value, `an error must be one number, and this is ${describe(figure.value)}: take its norm`);
    return { ...figure, label: labelOf(figure.id), rate: error.rate && expander.number(error.rate, "a rate") };
  });
  const standard = choices.hasExact ? own.flatMap((unknown, i) => errorsOf(expander, unknown, i === 0, terms)) : [];
  return {
    shown: shown.filter(({ entries }) => isKnown(entries)),
    reports: [
      ...numbers.map(({ name, shape, span }) => ({ id: name, value: fieldOf("trial", name, shape, span), span })),
      ...text.reports.map(figureOf),
    ].filter(({ value }) => isKnown(value.entries)),
    errors: [...standard.filter(({ id }) => !typedErrors.some((error) => error.id === id)), ...typedErrors].filter(
      ({ value }) => isKnown(value.entries),
    ),
  };
}
