// Splits an integrand by the kind of site on which it is evaluated, and checks that it makes sense there.
import { compile } from "../../expression/evaluate";
import { type Expression, mixHash, variable } from "../../expression/expression";
import { fault, type Span } from "../syntax/fault";
import { add, isZero, multiply, ONE, reads, readsOf, substitution, subtract, ZERO } from "./algebra";
import type { Measure } from "./measures";
import { extentOf, type Place } from "./places";
import { changingSlots, IS_INNER, isProjected, movingSides, orderOf, plainSlot, slotsIn, slotVariable } from "./slots";
import { continuityOf, type Unknown } from "./unknowns";

export interface Site {
  /** A rim is the outline of a set of cells, seen from inside. It includes where regions meet in the set. */
  kind: "cells" | "boundary" | "inner" | "rim" | "point";
  place: Place;
  /** Of a point. */
  at?: readonly Expression[];
}

export interface Piece {
  site: Site;
  integrand: Expression;
  span: Span;
}

export const keyOf = ({ kind, place, at = [] }: Site): string =>
  [kind, place.key, ...at.map(({ hash }) => hash)].join(" ");

/** A formula's value with some number between 0.1 and 0.4 for each variable that is not given. */
export function sampled(a: Expression, given: Readonly<Record<string, number>> = {}, seed = 0): number {
  const valueOf = (name: string): number =>
    given[name] ?? 0.1 + (0.3 * ([...name].reduce((hash, c) => mixHash(hash, c.charCodeAt(0)), seed) % 9973)) / 9973;
  const inputs = Object.fromEntries([...readsOf(a)].map((name) => [name, valueOf(name)]));
  return compile([a]).run(
    [..."xyz"].map((axis) => [valueOf(axis)]),
    inputs,
  )[0][0];
}

/** Whether two formulas differ by more than rounding, at some sample where both have a value. */
export const differ = (a: Expression, b: Expression): boolean =>
  a.hash !== b.hash &&
  [0, 1, 2].some((seed) => {
    const normal = { nx: Math.cos(1 + 2 * seed), ny: Math.sin(1 + 2 * seed), nz: 0 };
    const [p, q] = [a, b].map((formula) => sampled(formula, normal, seed));
    return Math.abs(p - q) > 1e-9 * Math.max(Math.abs(p), Math.abs(q)) + 1e-14;
  });

const isNormal = (name: string): boolean => /^n[xyz]$/.test(name);
const withInner = (value: Expression): ((a: Expression) => Expression) =>
  substitution((name) => (name === IS_INNER ? value : undefined));

export function refuseOffFacets(a: Expression, at: Span): void {
  if (readsOf(a).has(IS_INNER) || slotsIn(a).some(({ side }) => side))
    fault(at, "jumps and averages live on edges: give the term a place, as in (jump(u), jump(v))_edges");
  if (reads(a, isNormal)) fault(at, "there is no normal inside a cell: give the term a place, as in (g, v.n)_boundary");
}

export function piecesOf(
  { kind, of, place, at, span }: Measure,
  unknowns: ReadonlyMap<string, Unknown>,
  integrand = of,
): Piece[] {
  const extent = extentOf(place);
  if (reads(integrand, isProjected) && (kind === "point" || !extent.has("cells")))
    fault(span, "the projection of a formula lives in the cells: use the formula itself here");
  if (kind === "point" || extent.has("cells")) {
    refuseOffFacets(integrand, span);
    return [{ site: { kind: kind === "point" ? "point" : "cells", place, at }, integrand, span }];
  }
  const pieces: Piece[] = [];
  if (extent.has("boundary"))
    pieces.push({
      site: { kind: "boundary", place },
      integrand: movingSides({ behind: "" })(withInner(ZERO)(integrand)),
      span,
    });
  if (extent.has("edges") || extent.has("interface")) {
    refuseTwoValued(integrand, unknowns, span);
    pieces.push({ site: { kind: "inner", place }, integrand: withInner(ONE)(integrand), span });
  }
  for (const piece of pieces) refuseTangentialFlux(piece, unknowns);
  return pieces.filter((piece) => !isZero(piece.integrand));
}

function refuseTwoValued(integrand: Expression, unknowns: ReadonlyMap<string, Unknown>, at: Span): void {
  for (const slot of slotsIn(integrand)) {
    const unknown = slot.role === "trial" || slot.role === "test" ? unknowns.get(slot.field) : undefined;
    if (!unknown || unknown.region || slot.side || (orderOf(slot) < continuityOf(unknown) && !slot.projection))
      continue;
    const what =
      orderOf(slot) > 0 ? `a derivative of a function in ${unknown.space}` : `a function in ${unknown.space}`;
    fault(at, `${what} has two values on an inner edge: take its jump(…) or its avg(…)`);
  }
}

/** The integrand must stay the same when a tangential vector is added to a field of H(div). */
function refuseTangentialFlux({ integrand, span }: Piece, unknowns: ReadonlyMap<string, Unknown>): void {
  const shifted = changingSlots((slot) => {
    if (
      slot.role === "datum" ||
      slot.role === "exact" ||
      unknowns.get(slot.field)?.family !== "Hdiv" ||
      slot.axes ||
      slot.projection
    )
      return undefined;
    const amount = slotVariable({
      ...plainSlot("datum", `${slot.role} ${slot.field}`, slot.component >> 1),
      side: slot.side,
    });
    return slot.component % 2 === 0
      ? subtract(slotVariable(slot), multiply(amount, variable("ny")))
      : add(slotVariable(slot), multiply(amount, variable("nx")));
  })(integrand);
  if (differ(integrand, shifted))
    fault(span, "on a side only the normal part of a function in Hdiv is known: write u.n");
}

/** Inner edges have no direction, so their terms must stay the same when the two sides change places. */
export function refuseDirected(pieces: readonly Piece[]): void {
  const undirected = pieces.filter(({ site }) => site.kind === "inner" && extentOf(site.place).has("edges"));
  const flip = substitution((name) => (isNormal(name) ? multiply(-1, variable(name)) : undefined));
  const turned = (a: Expression): Expression => flip(movingSides({ behind: "ahead", ahead: "behind" })(a));
  const whole = add(...undirected.map(({ integrand }) => integrand));
  if (!differ(whole, turned(whole))) return;
  const culprit = undirected.find(({ integrand }) => differ(integrand, turned(integrand))) ?? undirected[0];
  fault(
    culprit.span,
    "this term changes sign with the normal, which has no direction on an inner edge: pair each jump with n or with another jump",
  );
}
