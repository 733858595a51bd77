// The space of each unknown, and what each slot is on its elements.
import { Matrix } from "../../linalg/dense/matrix";
import type { AnyLayout } from "../../vem/assembly/layout";
import type { Cells } from "../../vem/geometry/cells";
import type { Facet, Polytope } from "../../vem/geometry/polytope";
import type { Rule } from "../../vem/geometry/quadrature";
import { multiIndices, placeOfDerivative } from "../../vem/polynomials/derivatives";
import type { Polynomials } from "../../vem/polynomials/polynomials";
import { conforming } from "../../vem/spaces/conforming";
import { globalConstant, piecewisePolynomials } from "../../vem/spaces/discontinuous";
import { h1 } from "../../vem/spaces/h1";
import { h1InVolume } from "../../vem/spaces/h1-volume";
import { hDiv } from "../../vem/spaces/hdiv";
import { lagrangeTriangles } from "../../vem/spaces/lagrange";
import { nonconforming, nonconformingInVolume } from "../../vem/spaces/nonconforming";
import type { AnySpace, Element } from "../../vem/spaces/space";
import { stokesSpace } from "../../vem/spaces/stokes";
import { AXES, DIVERGENCE, type Slot } from "../lower/slots";
import { degreeOf, type Unknown } from "../lower/unknowns";

export function spaceOf({ family, m, degree: k }: Unknown, cells: Cells<Polytope>): AnySpace {
  const { dimension } = cells.mesh;
  const spaces: Record<Unknown["family"], () => AnySpace> = {
    conforming: () =>
      m > 1 ? conforming(m, k, { vertexSizes: cells.vertexSizes }) : dimension === 2 ? h1(k) : h1InVolume(k),
    nonconforming: () => (dimension === 2 ? nonconforming : nonconformingInVolume)(m, k, { anchor: "boundary" }),
    Hdiv: () => hDiv(k),
    Stokes: () => stokesSpace(k, { anchor: "boundary", isEnhanced: true }),
    P: () => piecewisePolynomials(k, dimension),
    Lagrange: () => lagrangeTriangles(k),
    R: () => globalConstant,
  };
  return spaces[family]();
}

export interface Projection {
  slot: Slot;
  space: AnySpace;
  /** Below 0 the slot vanishes. */
  degree: number;
  /** Where the DOFs of its copy start in a cell's block, or −1 if the unknown does not live there. */
  offsetOn(cell: Polytope): number;
  /** A row for each of the cell's basis polynomials and a column for each DOF. */
  coefficients(cell: Polytope): Matrix;
  /** A row for each DOF and a column for each point. With no facet it is the cell's polynomial. */
  table(cell: Polytope, rule: Rule, facet?: Facet): Matrix;
}

/**
 * The L² projection of a derivative below a plate's highest. It is the derivative of the projection before it, and
 * what that misses of the trace on the sides.
 */
function projectedByParts(element: Element<Polytope>, cell: Polytope, k: number, axes: readonly number[]): Matrix {
  const { basis, dimension } = cell;
  let [projection] = element.derivative(0).components;
  for (const [order, axis] of axes.entries()) {
    const degree = k - order;
    const next = basis.gradient(degree)[axis].times(projection);
    for (const facet of cell.sides) {
      const rule = facet.rule(2 * k);
      const normal = facet.inputsAt(rule)[`n${AXES[axis]}`];
      const normalAt = (p: number): number => (typeof normal === "number" ? normal : normal[p]);
      const trace = element.traces(facet, rule, order)[placeOfDerivative(axes.slice(0, order), dimension)];
      const missed = basis.evaluate(projection, degree, rule.points).scaled(-1).add(trace);
      const tests = basis.valuesAt(rule.points, degree - 1);
      const weighted = Matrix.from(tests.cols, tests.rows, (p, a) => tests.get(a, p) * rule.weights[p] * normalAt(p));
      next.addTransposeProduct(weighted, missed.transposed(), 1 / cell.measure);
    }
    projection = next;
  }
  return projection;
}

export function projectionOf(slot: Slot, unknown: Unknown, layout: AnyLayout<string>): Projection {
  const { dimension } = layout.mesh;
  const space = layout.spaces[slot.field];
  const isDivergence = slot.axes === DIVERGENCE;
  const copy = isDivergence ? slot.component : Math.floor(slot.component / space.components);
  const axes = isDivergence ? [] : [...slot.axes].map((axis) => AXES.indexOf(axis));
  const order = axes.length;
  const place = isDivergence
    ? 0
    : (slot.component % space.components) * multiIndices(order, dimension).length + placeOfDerivative(axes, dimension);
  const degree = degreeOf(slot, unknown);
  const isAtHand = order === 0 || (order === 1 && unknown.m === 1 && unknown.family !== "Lagrange");
  const key = `${space.id} derivative ${order}`;
  const isByParts = /\d/.test(slot.projection) && order > 0 && order < unknown.m;
  const isOwn = !isDivergence && !slot.projection;

  const coefficients = (cell: Polytope): Matrix => {
    const element = space.on(cell);
    const special = isDivergence ? element.divergence : slot.projection === "ritz" ? element.ritz : undefined;
    const whole = (): Polynomials<Polytope> =>
      special ?? (isAtHand ? element.derivative(order) : cell.keep(key, () => element.derivative(order)));
    let own = isByParts
      ? cell.keep(`${key} by parts ${place}`, () => projectedByParts(element, cell, unknown.degree, axes))
      : whole().components[place];
    if (isOwn) return own;
    own = own.rowRange(0, cell.basis.count(degree + slot.outer.length));
    for (let i = 0; i < slot.outer.length; i++)
      own = cell.basis.gradient(degree + slot.outer.length - i)[AXES.indexOf(slot.outer[i])].times(own);
    return own;
  };
  return {
    ...{ slot, space, degree, coefficients },
    offsetOn: (cell) =>
      space.covers?.(cell.index) === false
        ? -1
        : layout.localOffset(slot.field, cell.index) + (copy && copy * space.on(cell).size),
    table: (cell, rule, facet) =>
      facet && isOwn
        ? space.on(cell).traces(facet, rule, order)[place]
        : cell.basis.evaluate(coefficients(cell), degree, rule.points),
  };
}
