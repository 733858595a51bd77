// Expands a scene's read-outs among a text's names. A fault stays with its read-out, and stops neither the solve nor the others.
import { InputError, quote } from "../../base/errors";
import type { Expression } from "../../expression/expression";
import { reads } from "../lower/algebra";
import { atExact } from "../lower/conditions";
import type { Expander } from "../lower/expand";
import { readable, refuseVarying } from "../lower/outputs";
import { extentOf, type Place } from "../lower/places";
import { isMeasure, isProjected, slotOf, slotsIn } from "../lower/slots";
import { mapped, type Tensor } from "../lower/tensor";
import { blaming, fault, type Span, TextError } from "../syntax/fault";
import type { Node } from "../syntax/tree";
import { parseReadOut } from "./parse";

export const MAX_CURVES = 9;

export interface Wanted {
  name: string;
  /** The expression as it is typed, without its place. */
  quantity: string;
  value: Tensor;
  span: Span;
  /** The ends of a line, or a side, along which it is plotted. With neither it is a figure. */
  line?: number[][];
  side?: Place;
  /** The same of the exact solution, for a plot. */
  exact?: readonly Expression[];
}

export type LoweredReadOut = Wanted | { name: string; fault: string };

/** What goes wrong in one read-out, as a sentence that names it. */
export function faultOf(name: string, error: unknown): string {
  if (!(error instanceof InputError)) throw error;
  const sentence = error instanceof TextError ? `${error.reason}.` : error.message;
  return `The read-out ${quote(name)} has no value: ${sentence}`;
}

function lowerOne(
  expander: Expander,
  name: string,
  source: string,
  locals: ReadonlyMap<string, Tensor>,
  hasExact: (field: string) => boolean,
): Wanted {
  const { dimension } = expander.choices;
  const { value: span, points, side } = parseReadOut(source, expander.text.names, locals.keys());
  const scope = { locals };
  const coordinatesOf = (point: Node): Expression[] =>
    point.args.length === dimension
      ? point.args.map((coordinate) => expander.scalar(coordinate, "a coordinate", scope))
      : fault(point, `a point has ${dimension} coordinates here, not ${point.args.length}: write them all`);
  const placeOf = (point: Node): number[] =>
    coordinatesOf(point).map((x) => expander.valueOf(x, point, "a coordinate"));

  let value = blaming(span, () => readable(expander, span, scope));
  for (const read of value.entries.flatMap((entry) => [...expander.measures.allReads(entry)])) {
    const slot = slotOf(read);
    if (slot?.role === "exact" && !hasExact(slot.field))
      fault(span, `there is no exact solution for ${slot.field}: give one, or leave out exact`);
  }
  const wanted = { name, quantity: source.slice(span.from, span.to), span };
  if (points.length === 1) {
    placeOf(points[0]);
    value = mapped(value, (entry) => expander.measure("point", entry, span, scope, { at: coordinatesOf(points[0]) }));
  }
  if (points.length < 2 && !side) {
    refuseVarying(
      expander,
      value,
      span,
      `${wanted.quantity} varies over the domain: add "at [x, y]" or "on" a side, or take int(…) or max(…)`,
    );
    return { ...wanted, value };
  }

  if (value.entries.length > MAX_CURVES) fault(span, `a plot holds ${MAX_CURVES} curves: pick a component, as in u[1]`);
  const sought = value.entries.flatMap(slotsIn).filter(({ role }) => role === "trial");
  const isPlain = !value.entries.some((entry) => reads(entry, (read) => isMeasure(read) || isProjected(read)));
  const isKnown = isPlain && sought.length > 0 && sought.every(({ field }) => hasExact(field));
  const plotted = { ...wanted, value, exact: isKnown ? mapped(value, atExact()).entries : undefined };
  if (!side) return { ...plotted, line: points.map(placeOf) };
  const place = expander.places.read(side);
  if (dimension === 3 || [...extentOf(place)].some((extent) => extent === "cells" || extent === "edges"))
    fault(side, "this place is no curve to plot along: name a side of a plane domain, or write from [..] to [..]");
  return { ...plotted, side: place };
}

/** A read-out may use the figures before it. */
export function lowerReadOuts(
  expander: Expander,
  sources: Readonly<Record<string, string>>,
  hasExact: (field: string) => boolean,
): LoweredReadOut[] {
  const figures = new Map<string, Tensor>();
  return Object.entries(sources).map(([name, source]) => {
    try {
      const wanted = lowerOne(expander, name, source, figures, hasExact);
      if (!wanted.line && !wanted.side && !expander.text.names.has(name)) figures.set(name, wanted.value);
      return wanted;
    } catch (error) {
      return { name, fault: faultOf(name, error) };
    }
  });
}
