import type { Cell } from "../geometry/cell";
import type { Edge } from "../geometry/edge";
import { polynomialCount } from "../polynomials/monomials";
import { basisOf, gradientOf, tabulate } from "../polynomials/polynomials";
import { divergenceDegree, edgeBasis, HDivElement, type HDivVariant } from "./hdiv-element";
import { type Dof, defineSpace, type Functional, type Space } from "./space";

/**
 * The H(div)-conforming space of order k: v·n has degree k on each edge, and rot v degree k − 1. The DOFs are integrals,
 * all of size h|v|: of v·n against Legendre polynomials on each edge (the first is the flow through it), of v against
 * the gradients of polynomials, and either of v against x^⊥ q ("l2") or of rot v against q ("thesis").
 * `copies(hDiv(k), 2)` holds tensors row by row.
 */
export function hDiv(k: number, variant: HDivVariant = "l2"): Space<HDivElement> {
  const r = divergenceDegree(k, variant);
  if (r < 0) throw new RangeError(`The H(div) variant ${variant} has no order ${k}.`);
  return defineSpace(
    {
      id: `H(div) ${k} ${variant}`,
      components: 2,
      vertexDofs: [],
      edgeDofs: Array.from({ length: k + 1 }, (_, j) => normalMoment(j, k)),
      cellDofs: [
        ...Array.from({ length: polynomialCount(r) - 1 }, (_, a) => gradientMoment(a + 1, r)),
        ...Array.from({ length: polynomialCount(k - 1) }, (_, a) => rotationMoment(a, k, variant)),
      ],
    },
    (cell) => new HDivElement(cell, k, variant),
  );
}

function normalMoment(j: number, k: number): Dof<Edge> {
  const functional = (edge: Edge): Functional => {
    const { nodes, points, weights } = edge.rule(2 * k + 8);
    const moment = weights.map((weight, p) => weight * edgeBasis(j, nodes[p])[j]);
    return {
      points,
      terms: edge.normal.map((n, component) => ({ component, derivative: "", weights: moment.map((w) => w * n) })),
    };
  };
  return { kind: "normal-moment", label: j === 0 ? "\\int_e v\\cdot n" : `\\int_e v\\cdot n\\,L_{${j}}`, functional };
}

function gradientMoment(a: number, degree: number): Dof<Cell> {
  const functional = (cell: Cell): Functional => {
    const { points, weights } = cell.rule(2 * degree);
    const terms = tabulate(gradientOf(basisOf(cell, degree)), points).map((values, component) => ({
      component,
      derivative: "",
      weights: values.row(a).map((value, p) => value * weights[p]),
    }));
    return { points, terms };
  };
  return { kind: "moment", label: `\\int_K v\\cdot\\nabla q_{${a}}`, functional };
}

function rotationMoment(a: number, k: number, variant: HDivVariant): Dof<Cell> {
  const functional = (cell: Cell): Functional => {
    const { points, weights } = cell.rule(2 * k);
    const q = cell.basis.valuesAt(points, k - 1).row(a);
    const terms = [-1, 1].map((sign, component) => {
      const other = 1 - component;
      const arm = (p: number): number =>
        variant !== "thesis" ? (points[other][p] - cell.centroid[other]) / cell.diameter ** 2 : 1;
      const derivative = variant !== "thesis" ? "" : "xy"[other];
      return { component, derivative, weights: weights.map((weight, p) => sign * weight * q[p] * arm(p)) };
    });
    return { points, terms };
  };
  const integrand = variant !== "thesis" ? "v\\cdot x^\\perp h_K^{-2}" : "\\operatorname{rot} v";
  return { kind: "moment", label: `\\int_K ${integrand}\\,q_{${a}}`, functional };
}
