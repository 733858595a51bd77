// Finds the weights of the stabilisation in the tangent, for each S of the text and for those that it leaves out.
import type { Expression } from "../../expression/expression";
import { multiIndices } from "../../vem/polynomials/derivatives";
import { fault, type Span } from "../syntax/fault";
import { add, apply, divide, isZero, mean, multiply, reads, readsOf, valueOf } from "./algebra";
import { type Form, merged, type Term, type TypedStabilisation } from "./form";
import type { Place } from "./places";
import { sampled } from "./sites";
import { AXES, DIVERGENCE, isNumber, orderOf, type Slot, slotOf, sorted } from "./slots";
import { isVirtual, type Unknown } from "./unknowns";

/** On an eigenproblem's right side a full weight would bring spurious modes among the true ones. */
export const EIGEN_MASS_WEIGHT = 1e-3;

export interface Stabilisation {
  place: Place;
  test: string;
  trial: string;
  /** Of the derivatives whose miss it stands for. */
  order: number;
  rate: number;
  recipe: string;
  /** One for each copy of the space. Each is averaged over the cell. */
  weights: Expression[];
  isAdded: boolean;
  span: Span;
}

export interface Surroundings {
  dimension: number;
  unknowns: ReadonlyMap<string, Unknown>;
  numbers: Readonly<Record<string, number>>;
  isEigenproblem: boolean;
  /** Puts zero for the unknowns that have no first guess. */
  atFirstGuess(a: Expression): Expression;
}

/** A plate's DOFs differ in energy by orders of magnitude, and with equal weights it would have spurious soft modes. */
const defaultRecipe = ({ m }: Unknown): string => (m > 1 ? "diagonal" : "dofi");

type Entries = Term["tangent"];

const axesOf = ({ axes, outer }: Slot): string => (axes === DIVERGENCE ? axes : sorted(axes + outer));

/**
 * The tangent's mean diagonal for a scalar's gradient, a flux or a mass, and its shear entries for a vector's gradient,
 * a Hessian or a tensor. A trace there would take in the bulk modulus, and lock.
 */
function weightsOf(entries: Entries, { family, shape, copies }: Unknown, order: number, d: number): Expression[] {
  const diagonal = (component: number, axes: string): Expression =>
    add(
      ...entries.flatMap(({ test, trial, value }) =>
        [test, trial].every((slot) => slot.component === component && axesOf(slot) === axes) ? [value] : [],
      ),
    );
  const perCopy = family === "Hdiv" || family === "Stokes" ? d : 1;
  return Array.from({ length: copies }, (_, copy) => {
    const candidates = Array.from({ length: perCopy }, (__, i) => copy * perCopy + i).flatMap((component) =>
      multiIndices(order, d).map(({ axes, multiplicity }) => {
        const isVectorGradient = order === 1 && shape.join() === `${d}`;
        const isTensor = family === "Hdiv" && shape.join() === `${d},${d}`;
        const isShear = isVectorGradient ? axes[0] !== component : isTensor ? component % d !== copy : multiplicity > 1;
        const weight = divide(diagonal(component, axes.map((axis) => AXES[axis]).join("")), multiplicity);
        return { isShear, weight, isVectorGradient };
      }),
    );
    const shear = mean(candidates.flatMap(({ isShear, weight }) => (isShear ? [weight] : [])));
    // With no shear, a vector's gradient enters through its divergence, which needs nothing.
    return !isZero(shear) || candidates[0].isVectorGradient
      ? shear
      : mean(candidates.flatMap(({ isShear, weight }) => (isShear ? [] : [weight])));
  });
}

function typed(
  { term: { site, span, tangent }, recipe: named }: TypedStabilisation,
  { unknowns, dimension, atFirstGuess }: Surroundings,
): Stabilisation[] {
  if (site.kind !== "cells") fault(span, "S lives in the cells: remove its place, or name a region");
  const groups = new Map<string, Entries>();
  for (const entry of tangent.filter(({ test, trial }) => orderOf(test) === orderOf(trial))) {
    const key = [entry.test.field, entry.trial.field, entry.trial.rate, orderOf(entry.test)].join();
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  const found = [...groups.values()].flatMap((entries): Stabilisation[] => {
    const { test, trial } = entries[0];
    const [tested, unknown] = [test, trial].map(({ field }) => unknowns.get(field) as Unknown);
    const order = orderOf(test);
    const recipe = named ?? defaultRecipe(unknown);
    if (tested.space !== unknown.space || tested.copies !== unknown.copies)
      fault(span, "the two sides of S lie in different spaces: pair an unknown with its own test function");
    if (order > unknown.m && isVirtual(unknown))
      fault(
        span,
        `${unknown.space} has no stabilisation for derivatives of order ${order}: write S(${unknown.m ? "grad u, grad v" : "u, v"})`,
      );
    if (recipe === "tangential" && (unknown.space !== `H1(${unknown.degree})` || dimension === 3))
      fault(span, "the tangential recipe is for H1 in the plane: choose dofi, diagonal or trace");
    if (recipe !== "dofi" && (unknown.family === "Hdiv" || unknown.family === "Stokes"))
      fault(span, `${unknown.space} has the recipe dofi alone: remove the third argument`);
    const weights = weightsOf(entries, unknown, order, dimension);
    if (weights.every(isZero)) return [];
    return [
      {
        place: site.place,
        test: test.field,
        trial: trial.field,
        order,
        rate: trial.rate,
        recipe,
        weights: weights.map(atFirstGuess),
        isAdded: false,
        span,
      },
    ];
  });
  if (found.length === 0 && tangent.length > 0)
    fault(span, "S finds nothing that a projection misses here: write S(grad u, grad v), S(u, v) or S(hess u, hess v)");
  return found.filter(({ trial }) => isVirtual(unknowns.get(trial) as Unknown));
}

/** The highest symmetric term, a positive reaction and each rate. Never convection or couplings. */
function added(
  { site, span, tangent }: Term,
  unknown: Unknown,
  { dimension, numbers, isEigenproblem, atFirstGuess }: Surroundings,
): Stabilisation[] {
  const { name } = unknown;
  const own = tangent.filter(({ test, trial }) => test.field === name && trial.field === name);
  // The tangent of a convection term has entries that look like a reaction's.
  const isConvective = ({ test, value }: Entries[number]): boolean =>
    orderOf(test) === 0 && reads(value, (other) => slotOf(other)?.role === "trial" && !!slotOf(other)?.axes);
  const at = (rate: number, order: number): Stabilisation => {
    const entries = own.filter((entry) => entry.trial.rate === rate && !(unknown.m > 0 && isConvective(entry)));
    const factor = isEigenproblem && rate === 1 ? EIGEN_MASS_WEIGHT : 1;
    const weights = weightsOf(entries, unknown, order, dimension).map((weight) => multiply(factor, weight));
    return {
      place: site.place,
      test: name,
      trial: name,
      order,
      rate,
      recipe: defaultRecipe(unknown),
      weights,
      isAdded: true,
      span,
    };
  };
  const isThere = ({ weights }: Stabilisation): boolean => !weights.every(isZero);
  const orders = Array.from({ length: unknown.m + 1 }, (_, i) => unknown.m - i);
  const leading = [0, 1, 2].flatMap((rate) => orders.map((order) => at(rate, order)).find(isThere) ?? []);
  const main = leading.find(({ rate, order }) => rate > 0 || order > 0);
  const sign = main && sampled(add(...main.weights), numbers) < 0 ? -1 : 1;
  const positive = (weight: Expression): Expression => {
    if (![...readsOf(weight)].every(isNumber)) return apply(sign > 0 ? "max" : "min", weight, 0);
    return sign * sampled(weight, numbers) > 0 ? weight : multiply(0);
  };
  const result = leading.flatMap((found) => {
    const all = found.order > 0 ? [found, at(found.rate, 0)] : [found];
    return all.map((each) => {
      const isReaction = each.order === 0 && main && (each.rate === 0 || found.order > 0);
      const weights = each.weights.map(atFirstGuess);
      if (
        !isReaction &&
        weights.some(
          (weight, i) => !isZero(each.weights[i]) && (isZero(weight) || !Number.isFinite(valueOf(weight) ?? 0)),
        )
      )
        fault(
          span,
          `the tangent for ${name} vanishes or has no value at the first guess, so it gives the stabilisation no weight: add a guess with "at start", or write an S yourself`,
        );
      return { ...each, weights: isReaction ? weights.map(positive) : weights };
    });
  });
  return result.filter(isThere);
}

export function stabilise({ terms, stabilisations, stabilised }: Form, surroundings: Surroundings): Stabilisation[] {
  const inCells = merged(terms.filter(({ site }) => site.kind === "cells"));
  const bare = [...surroundings.unknowns.values()].filter(
    (unknown) => isVirtual(unknown) && !stabilised.has(unknown.name),
  );
  return [
    ...stabilisations.flatMap((each) => typed(each, surroundings)),
    ...bare.flatMap((unknown) => inCells.flatMap((term) => added(term, unknown, surroundings))),
  ];
}
