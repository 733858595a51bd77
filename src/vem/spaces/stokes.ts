import type { Cell } from "../geometry/cell";
import type { Edge } from "../geometry/edge";
import { lobatto } from "../geometry/gauss";
import { polynomialCount } from "../polynomials/monomials";
import { type Dof, defineSpace, type Functional, type Space, valueAtPoints } from "./space";
import { StokesElement, type StokesOptions } from "./stokes-element";

/**
 * Vector fields of order k that solve a Stokes problem in each cell, so that div v is a known polynomial of degree
 * k − 1. DOFs: v at the vertices; on each edge v·n at the midpoint (order 1) or v at the inner Gauss–Lobatto points;
 * the moments of div v of degree 1 to k − 1; and those of v against x^⊥ q up to degree k − 3.
 */
export function stokesSpace(k: number, options: StokesOptions): Space<StokesElement> {
  const normalValue: Dof<Edge> = {
    kind: "normal-value",
    label: "v\\cdot n",
    position: 0.5,
    functional: (edge) => ({
      points: edge.pointsAt([0.5]),
      terms: edge.normal.map((n, component) => ({ component, derivative: "", weights: [n] })),
    }),
  };
  const values = lobatto(k + 1)
    .nodes.slice(1, -1)
    .flatMap((position, test) =>
      [0, 1].map(
        (component): Dof<Edge> => ({
          kind: "value",
          label: `v_${"xy"[component]}`,
          position,
          component,
          test,
          functional: (edge) => valueAtPoints(edge.pointsAt([position]), component),
        }),
      ),
    );
  const edgeDofs = k > 1 ? values : options.isLinearOnEdges ? [] : [normalValue];
  return defineSpace(
    {
      id: `Stokes ${k} ${options.anchor} ${edgeDofs.length} ${!!options.isEnhanced}`,
      components: 2,
      vertexDofs: [0, 1].map((component) => ({
        kind: "value",
        label: `v_${"xy"[component]}`,
        component,
        test: 0,
        functional: ({ point }) =>
          valueAtPoints(
            point.map((x) => [x]),
            component,
          ),
      })),
      edgeDofs,
      cellDofs: [
        ...Array.from({ length: polynomialCount(k - 1) - 1 }, (_, a) => divergenceMoment(a + 1, k - 1)),
        ...Array.from({ length: polynomialCount(k - 3) }, (_, a) => rotationMoment(a, k - 3)),
      ],
    },
    (cell) => new StokesElement(cell, k, edgeDofs.length, options),
  );
}

function divergenceMoment(a: number, degree: number): Dof<Cell> {
  const functional = (cell: Cell): Functional => {
    const { points, weights } = cell.rule(2 * degree);
    const moment = cell.basis
      .valuesAt(points, degree)
      .row(a)
      .map((q, p) => (q * weights[p] * cell.diameter) / cell.measure);
    return { points, terms: [0, 1].map((component) => ({ component, derivative: "xy"[component], weights: moment })) };
  };
  return { kind: "moment", label: `\\tfrac{h_K}{|K|}\\int_K q_{${a}}\\,\\nabla\\cdot v`, functional };
}

function rotationMoment(a: number, degree: number): Dof<Cell> {
  const functional = (cell: Cell): Functional => {
    const { points, weights } = cell.rule(2 * degree + 4);
    const q = cell.basis.valuesAt(points, degree).row(a);
    const terms = [-1, 1].map((sign, component) => {
      const arm = (p: number): number => (points[1 - component][p] - cell.centroid[1 - component]) / cell.diameter;
      return { component, derivative: "", weights: weights.map((w, p) => (sign * w * q[p] * arm(p)) / cell.measure) };
    });
    return { points, terms };
  };
  return { kind: "moment", label: `\\tfrac{1}{h_K|K|}\\int_K v\\cdot x^\\perp q_{${a}}`, functional };
}
