// The spaces of the language, and what each offers.
import { quote } from "../../base/errors";
import { fault, nearest, type Span } from "../syntax/fault";
import type { Node, UnknownDeclaration } from "../syntax/tree";
import type { Place } from "./places";
import { DIVERGENCE, orderOf, type Slot } from "./slots";
import { sizeOf } from "./tensor";

export type Family = "conforming" | "nonconforming" | "Hdiv" | "Stokes" | "P" | "Lagrange" | "R";

export interface Unknown {
  name: string;
  /** As it is written, with its degree. */
  space: string;
  family: Family;
  /** The order of the derivatives in the space's own energy. */
  m: number;
  degree: number;
  shape: readonly number[];
  /** Of the space, which is itself a space of vectors for Hdiv and Stokes. */
  copies: number;
  region?: Place;
  /** In place of a region, for a built-in method's field. */
  covers?: (cell: number) => boolean;
  /** A multiplier has one value on each connected piece of the unknown that it names. */
  multiplies?: string;
  span: Span;
}

export const SPACE_NAMES = [
  "H1",
  "H1nc",
  "H2",
  "H2nc",
  "H3",
  "H3nc",
  "Hm",
  "Hmnc",
  "Hdiv",
  "Stokes",
  "P",
  "Lagrange",
  "R",
];
export const MAX_COMPONENTS = 27;
const MAX_SMOOTHNESS = 4;

export const isVirtual = ({ family }: Unknown): boolean => !["P", "Lagrange", "R"].includes(family);

/** Derivatives below this order have one value on a facet. In H(div) that holds for the normal part alone. */
export const continuityOf = ({ family, m }: Unknown): number =>
  ({ conforming: m, Stokes: 1, Lagrange: 1, Hdiv: 1, R: Infinity, nonconforming: 0, P: 0 })[family];

/** Of the polynomial that a slot stands for in a cell. Below 0 it vanishes. */
export function degreeOf(slot: Slot, { degree }: Unknown): number {
  const projected = degree - (slot.axes === DIVERGENCE ? 0 : slot.axes.length);
  return Math.min(projected, /\d/.test(slot.projection) ? Number(slot.projection) : Infinity) - slot.outer.length;
}

/** Why the space cannot give this derivative, if it cannot. */
export function lackedDerivative(slot: Slot, { name, space, family, m }: Unknown): string | undefined {
  if (orderOf(slot) > 8) return "derivatives go up to order 8: take fewer";
  const order = slot.axes === DIVERGENCE ? 0 : slot.axes.length;
  if (family === "Hdiv" && order > 0)
    return `${name} lies in ${space}, which has a divergence and no other derivative: write div ${name}, or use H1`;
  if (family === "Stokes" && order > 1)
    return `${name} lies in ${space}, which has no second derivatives: integrate by parts`;
  if ((family === "conforming" || family === "nonconforming") && order > m + 1)
    return `${name} lies in ${space}, which has no derivatives of order ${order}: integrate by parts, or use H${order}`;
  return undefined;
}

export function unknownOf(
  { name, space, degrees, shape: sizes }: UnknownDeclaration,
  dimension: number,
  wholeNumber: (node: Node, what: string) => number,
): Unknown {
  const [, smoothness, nc] = /^H([1-9m])(nc)?$/.exec(space.text) ?? [];
  if (!smoothness && !SPACE_NAMES.includes(space.text)) {
    const meant = space.text === "L2" ? "P" : nearest(space.text, SPACE_NAMES);
    fault(
      space,
      `there is no space ${quote(space.text)}: ${meant ? `write ${meant}, or ` : ""}choose from ${SPACE_NAMES.join(", ")}`,
    );
  }
  const family = (smoothness ? (nc ? "nonconforming" : "conforming") : space.text) as Family;
  const wanted = family === "R" ? [] : smoothness === "m" ? ["m", "k"] : ["k"];
  if (degrees.length !== wanted.length)
    fault(
      space,
      `the space ${space.text} is not written so: write ${space.text}${wanted.length ? `(${wanted.join(", ")})` : " alone"}`,
    );
  const numbers = degrees.map((node) => wholeNumber(node, "the order of a space"));
  const degree = numbers.at(-1) ?? 0;
  const m =
    smoothness === "m" ? numbers[0] : smoothness ? Number(smoothness) : Number(["Stokes", "Lagrange"].includes(family));
  const title = smoothness ? `H${m}${nc ?? ""}` : space.text;

  const smoothest = family === "nonconforming" ? dimension : dimension === 3 ? 1 : MAX_SMOOTHNESS;
  if (smoothness && (m < 1 || m > smoothest))
    fault(
      space,
      `there is no ${title} in ${dimension} dimensions: ${m === 2 ? "use H2nc" : `choose m from 1 to ${smoothest}`}`,
    );
  if (dimension === 3 && ["Hdiv", "Stokes", "Lagrange"].includes(family))
    fault(space, `${title} exists in the plane only: on polyhedra use H1, H1nc, H2nc, H3nc or P`);
  const least = family === "conforming" ? Math.max(m, 2 * m - 2) : family === "Stokes" ? 2 : m;
  const most = dimension === 3 ? 4 : 8;
  if (degree < least || degree > most)
    fault(degrees.at(-1) ?? space, `${title} has no order ${degree}: choose from ${least} to ${most}`);

  const given = sizes.map((node) => wholeNumber(node, "a number of components"));
  const shape = family === "Hdiv" || family === "Stokes" ? [...given, dimension] : given;
  if (given.some((size) => size < 1) || sizeOf(shape) > MAX_COMPONENTS)
    fault(sizes[0], `an unknown may have 1 to ${MAX_COMPONENTS} components: change the power of its space`);
  if (family === "Stokes" && given.length > 0)
    fault(sizes[0], "Stokes is a space of vectors already: remove the power");
  return {
    name: name.text,
    space: family === "R" ? title : `${title}(${degree})`,
    family,
    m,
    degree,
    shape,
    copies: sizeOf(given),
    span: name,
  };
}
