// The functions of a virtual space, which the method never computes, from the local problems that define them.

import { solveDense } from "../../../linalg/dense/dense-solve";
import { Matrix } from "../../../linalg/dense/matrix";
import { addScaled, dot, total } from "../../../linalg/dense/vector";
import { integral } from "../../assembly/forms";
import type { Cell } from "../../geometry/cell";
import { gauss } from "../../geometry/gauss";
import {
  applyTo,
  basisOf,
  combine,
  divergenceOf,
  gradientOf,
  type Polynomials,
  project,
  sumOf,
  tabulate,
  valuesOf,
} from "../../polynomials/polynomials";
import { H1Element } from "../h1";
import { edgeBasis, HDivElement } from "../hdiv-element";
import { HmElement } from "../hm-element";
import type { AnySpace, Element } from "../space";
import { normalTraceOn, traceOn } from "../traces";
import { type FineField, FineSpace } from "./fine-space";

interface H1Like extends Element {
  order: number;
}

export interface LocalProblem {
  fine: FineSpace;
  /** What defines the functions, with its mathematics between dollar signs. */
  statement: string;
  /** The function that has these DOFs. */
  solve(dofs: ArrayLike<number>): FineField;
}

/** The problem of an H¹-conforming, H¹-nonconforming or H(div) element, on a submesh with roughly so many nodes. */
export function localProblemOf(space: AnySpace, element: Element, nodes: number): LocalProblem | undefined {
  const fine = (degree: number): FineSpace => new FineSpace(element.value.cell, degree, nodes);
  if (element instanceof HDivElement) return divergenceConforming(element, fine(element.order + 2));
  const isH1 = element instanceof H1Element || (element instanceof HmElement && element.m === 1);
  if (!isH1 || space.vertexDofs.length > 1) return undefined;
  return (space.vertexDofs.length === 1 ? conforming : nonconforming)(element, fine(element.order + 1));
}

const rowsOf = (matrix: Matrix): Float64Array[] => Array.from({ length: matrix.rows }, (_, i) => matrix.row(i));

const basisMoments = (fine: FineSpace, degree: number): Matrix =>
  fine.moments((points) => [fine.cell.basis.valuesAt(points, degree)]);

/** Adds to a function the combination of the responses that gives it the target values under the conditions. */
function corrector(
  conditions: Matrix,
  responses: Float64Array[],
): (start: Float64Array, targets: ArrayLike<number>) => Float64Array {
  const effects = Matrix.from(conditions.rows, responses.length, (i, j) => dot(conditions.row(i), responses[j]));
  return (start, targets) => {
    const missing = Matrix.from(conditions.rows, 1, (i) => targets[i] - dot(conditions.row(i), start));
    return solveDense(effects, missing).data.reduce((sum, weight, j) => addScaled(sum, responses[j], weight), start);
  };
}

/** The enhancement makes all moments up to degree k known: they are those of the element's L² projection. */
const knownMoments = ({ value }: Element, dofs: ArrayLike<number>): Float64Array =>
  value.components[0].apply(dofs).map((mean) => mean * value.cell.measure);

function conforming(element: H1Like, fine: FineSpace): LocalProblem {
  const k = element.order;
  const { boundary } = fine;
  const solve = fine.laplaceSolver(boundary.flatMap(({ nodes }) => nodes));
  const traces = boundary.map(({ side, places }) => traceOn(element, side, side.at(places)));
  const moments = basisMoments(fine, k);
  const correct = corrector(
    moments,
    rowsOf(moments).map((load) => solve(load)),
  );
  return {
    fine,
    statement: `It has degree ${k} on each edge, and $\\Delta\\varphi\\in\\mathbb P_{${k}}$.`,
    solve(dofs) {
      const values = new Float64Array(fine.size);
      for (const [s, { nodes }] of boundary.entries())
        for (const [i, value] of traces[s].applyTransposed(dofs).entries()) values[nodes[i]] = value;
      return fine.fieldOf(correct(solve(new Float64Array(fine.size), values), knownMoments(element, dofs)));
    },
  };
}

/** The function of least energy with the given moments. Its Laplacian and normal derivatives are the multipliers. */
function nonconforming(element: H1Like, fine: FineSpace): LocalProblem {
  const k = element.order;
  const legendre = (places: number[]): Matrix => Matrix.fromRows(places.map((s) => edgeBasis(k - 1, s))).transposed();
  const line = gauss(k);
  const tests = legendre(line.nodes);
  const weighted = Matrix.from(k, k, (j, p) => line.weights[p] * tests.get(j, p));
  const sideMeans = Matrix.stack(
    fine.cell.sides.map((side) => weighted.times(traceOn(element, side, side.rule(line)).transposed())),
  );
  const conditions = Matrix.stack([fine.sideMeans(legendre), basisMoments(fine, k)]);
  // Neumann's problem takes loads of mean zero, so the first load balances each other one and leaves room for a constant.
  const solve = fine.laplaceSolver([0]);
  const [first, ...others] = rowsOf(conditions);
  const correct = corrector(conditions, [
    new Float64Array(fine.size).fill(1),
    ...others.map((load) => solve(addScaled(load.slice(), first, -total(load) / total(first)))),
  ]);
  return {
    fine,
    statement: `It has $\\partial_n\\varphi\\in\\mathbb P_{${k - 1}}$ on each edge, and $\\Delta\\varphi\\in\\mathbb P_{${k}}$.`,
    solve: (dofs) =>
      fine.fieldOf(correct(new Float64Array(fine.size), [...sideMeans.apply(dofs), ...knownMoments(element, dofs)])),
  };
}

const curlOf = (p: Polynomials): Polynomials =>
  combine(
    [
      [0, 1],
      [-1, 0],
    ],
    gradientOf(p),
  );

/** Polynomial gradients with the given divergences. */
function gradientsWith({ cell, degree, components: [divergences] }: Polynomials): Polynomials {
  const [laplacian] = divergenceOf(gradientOf(basisOf(cell, degree + 2))).components;
  const potentials = laplacian.transposeTimes(solveDense(laplacian.times(laplacian.transposed()), divergences));
  return gradientOf({ cell, degree: degree + 2, components: [potentials] });
}

/** The fields x^⊥ q, for q up to the degree. */
function rotatingFields(cell: Cell, degree: number): Polynomials {
  const [x, y] = [0, 1].map((axis) => cell.basis.timesCoordinate(axis, degree));
  return { cell, degree: degree + 1, components: [y.scaled(-1), x] };
}

/** v = ∇w + curl ψ. The polynomial w has the divergence, and ψ the rest of the flow through the sides and the rotation. */
function divergenceConforming(element: HDivElement, fine: FineSpace): LocalProblem {
  const { cell, order: k } = element;
  const { boundary } = fine;
  const solve = fine.laplaceSolver(boundary.flatMap(({ nodes }) => nodes));
  const sources = gradientsWith(element.divergence);
  const responses = k === 0 ? [] : rowsOf(basisMoments(fine, k - 1)).map((load) => solve(load));
  const tests = k > 0 && element.variant !== "thesis" ? rotatingFields(cell, k - 1) : undefined;
  const correct =
    tests &&
    corrector(
      fine.moments((points) => tabulate(tests, points), curlOf),
      responses,
    );
  const line = gauss(k + 2);

  const streamOnBoundary = (dofs: ArrayLike<number>, source: Polynomials): Float64Array => {
    const values = new Float64Array(fine.size);
    let passed = 0;
    for (const { side, nodes, places } of boundary) {
      const start = side.sign > 0 ? 0 : 1;
      const flowUpTo = (end: number): number => {
        const along = line.nodes.map((t) => start + t * (end - start));
        const [x, y] = valuesOf(source, side.pointsAt(along)).map((component) => dot(line.weights, component));
        const mean = dot(line.weights, normalTraceOn(element, side, side.at(along)).applyTransposed(dofs));
        return (mean - x * side.outward[0] - y * side.outward[1]) * Math.abs(end - start) * side.length;
      };
      for (const [i, place] of places.entries()) values[nodes[i]] = passed + flowUpTo(place);
      passed += flowUpTo(1 - start);
    }
    return values;
  };
  const rotation = k === 0 ? "=0" : `\\in\\mathbb P_{${k - 1}}`;
  return {
    fine,
    statement: `It has $\\varphi\\cdot n\\in\\mathbb P_{${k}}$ on each edge, $\\operatorname{div}\\varphi\\in\\mathbb P_{${element.divergence.degree}}$ and $\\operatorname{rot}\\varphi${rotation}$.`,
    solve(dofs) {
      const source = applyTo(sources, dofs);
      const stream = solve(new Float64Array(fine.size), streamOnBoundary(dofs, source));
      if (tests) correct?.(stream, integral(tests, sumOf(applyTo(element.value, dofs), source, -1)).data);
      // Otherwise the last DOFs are the moments of rot v = −Δψ themselves.
      else
        for (const [a, response] of responses.entries())
          addScaled(stream, response, dofs[element.size - responses.length + a] / cell.measure);
      const psi = fine.fieldOf(stream);
      return (triangle) =>
        sumOf(curlOf(psi(triangle)), project(triangle, valuesOf(source, triangle.rule().points), source.degree));
    },
  };
}
