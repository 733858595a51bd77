// Darcy flow in mixed form:  ∫ K⁻¹u·v − ∫ p div v = −∫ p_D v·n  and  −∫ q div u = −∫ f q.

import { div, grad, inner, matrixTimes, normal, times } from "../../expression/calculus";
import type { Expression } from "../../expression/expression";
import type { Matrix } from "../../linalg/dense/matrix";
import { maxAbs } from "../../linalg/dense/vector";
import type {
  ConditionKind,
  FieldInfo,
  FormulaInput,
  Formulas,
  Parameter,
  Problem,
  Settings,
} from "../../problem/method";
import { type Coefficient, integral, load } from "../../vem/assembly/forms";
import { asTensor, inverseOn, largestEigenvalue, meanTensor } from "../../vem/assembly/positive-tensor";
import { stabilising } from "../../vem/assembly/recorder";
import { BOUNDARY_DEGREE } from "../../vem/assembly/tensor-rows";
import {
  addMeanCondition,
  type FloatingPieces,
  floatingPieces,
  layoutWithMeans,
} from "../../vem/constraints/floating-pieces";
import { Constraints } from "../../vem/constraints/interpolate";
import type { Cell } from "../../vem/geometry/cell";
import { applyTo, basisOf, type Polynomials } from "../../vem/polynomials/polynomials";
import { piecewisePolynomials } from "../../vem/spaces/discontinuous";
import { hDiv } from "../../vem/spaces/hdiv";
import { divergenceDegree, type HDivElement, type HDivVariant } from "../../vem/spaces/hdiv-element";
import { budgetsOf, requireBalance } from "./balance";

export const permeabilityParameter: Parameter = {
  type: "formula",
  id: "permeability",
  label: "Permeability $K$",
  meaning: "One formula, or the four entries of a symmetric matrix by rows.",
  default: "1",
  components: [1, 4],
};

export const permeabilityField: FieldInfo = {
  id: "permeability",
  label: "Least permeability, $\\log_{10}$",
  kind: "scalar",
};

/** That field on a cell, from the largest resistance there. */
export const leastPermeability = (cell: Cell, resistance: number): Polynomials =>
  applyTo(basisOf(cell, 0), [-Math.log10(resistance)]);

/** The defaults are a uniform flow to the right, which balances on any domain. */
export const darcyData: FormulaInput[] = [
  { id: "f", label: "Fluid source $f$", components: 1 },
  { id: "pressure", label: "Boundary pressure", components: 1, default: "-x" },
  { id: "flux", label: "Outward flux", components: 1, default: "nx" },
];

export const darcyConditions: ConditionKind[] = [
  { id: "pressure", label: "Pressure", datum: "pressure" },
  { id: "flux", label: "Flux", datum: "flux", atZero: "Sealed" },
];

export const darcyFlux = (p: readonly Expression[], { formula }: Settings): Expression[] =>
  times(-1, matrixTimes(asTensor(formula("permeability")), grad(p)));

export function deriveDarcy({ p }: Formulas, settings: Settings): Formulas {
  const u = darcyFlux(p, settings);
  return { f: div(u), pressure: p, flux: [inner(u, normal())] };
}

export interface DarcyOptions {
  variant: HDivVariant;
  scale: number;
  /** Scales the sources of a sealed piece to match what leaves it, where they would otherwise be refused. */
  rebalances?: boolean;
}

interface LocalDarcy {
  element: HDivElement;
  /** K⁻¹, and the largest eigenvalue of its mean. */
  resistance: Coefficient[];
  size: number;
  projector: Polynomials;
  root: Matrix;
}

export interface DarcyCell extends LocalDarcy {
  dofs: Float64Array;
  flux: Polynomials;
  pressure: Polynomials;
  /** The largest moment of div u − f. */
  imbalance: number;
}

export interface DarcyFlow {
  dofs: number;
  source(cell: Cell): Coefficient;
  on(cell: Cell): DarcyCell;
}

/** Every condition but "flux" prescribes the pressure. */
export function solveDarcy(problem: Problem, { variant, scale, rebalances }: DarcyOptions): DarcyFlow {
  const { assembler, cells, mesh, order, exact, partOf } = problem;
  const fluxes = hDiv(order, variant);
  const pressures = piecewisePolynomials(divergenceDegree(order, variant));
  const permeability = problem.formula("permeability");
  const open = Array.from(mesh.boundaryEdges).filter((edge) => partOf(edge).kind !== "flux");
  const floating = floatingPieces(mesh, open);
  const layout = layoutWithMeans(assembler, { u: fluxes, p: pressures }, floating);
  const source = balancedSource(problem, floating, rebalances);

  const localDarcy = (cell: Cell): LocalDarcy =>
    cell.keep("darcy", () => {
      const element = fluxes.on(cell);
      const resistance = inverseOn(cell, permeability, "permeability");
      const mean = meanTensor(cell, resistance);
      // The projector is blind to a factor, so the adjugate serves as the inverse.
      const isWeighted = variant === "thesis" && resistance.length > 1;
      const projector = isWeighted ? element.gradientProjector([mean[3], -mean[1], -mean[2], mean[0]]) : element.value;
      return {
        element,
        resistance,
        size: largestEigenvalue(mean),
        projector,
        root: element.stabilisationRoot(projector),
      };
    });

  const system = assembler.assemble(
    layout,
    { symmetric: true, keepAs: rebalances ? undefined : "darcy system" },
    (cell, local) => {
      const { element: u, resistance, size, projector, root } = localDarcy(cell);
      const p = pressures.on(cell).value;
      local.add(
        "u",
        "u",
        integral(projector, projector, resistance).addTransposeProduct(root, root, stabilising(scale * size)),
      );
      local.addSymmetric("p", "u", u.divergence.components[0], -cell.measure);
      local.addLoad("p", load(p, [source(cell)]), -1);
      for (const side of cell.boundarySides) {
        const { kind, value } = partOf(side.index);
        if (kind !== "flux") local.addLoad("u", u.normalLoad(side, BOUNDARY_DEGREE, value[0]), -1);
      }
      if (floating.ofCell[cell.index] >= 0) addMeanCondition(local, "p", p, exact?.p);
    },
  );
  const sealed = problem.parts("flux").map(({ edges, value }) => ({ edges, value: times(value[0], normal()) }));
  const x = assembler.solve(system, new Constraints(cells, layout).prescribe("u", sealed));

  const on = (cell: Cell): DarcyCell => {
    const local = localDarcy(cell);
    const dofs = layout.gather("u", cell.index, x);
    const p = pressures.on(cell).value;
    const moments = load(p, [source(cell)]);
    // The multiplier is the uniform source that makes up for quadrature errors in the data's balance.
    moments[0] += cell.measure * (layout.gather("mean", cell.index, x)[0] ?? 0);
    const divergence = local.element.divergence.components[0].apply(dofs);
    return {
      ...local,
      dofs,
      flux: applyTo(local.projector, dofs),
      pressure: applyTo(p, layout.gather("p", cell.index, x)),
      imbalance: maxAbs(moments.map((moment, a) => moment - cell.measure * divergence[a])),
    };
  };
  return { dofs: layout.range("p")[1], source, on };
}

function balancedSource(problem: Problem, floating: FloatingPieces, rebalances = false): DarcyFlow["source"] {
  const given = (cell: Cell): Coefficient => cell.coefficients(problem.data.f)[0];
  if (floating.count === 0) return given;
  const mean = problem.exact ? "that of the exact solution" : "zero";
  problem.note(`With fluxes alone the pressure is fixed only up to a constant, so its mean is set to ${mean}.`);
  if (problem.exact) return given;
  const budgets = budgetsOf(problem, floating, problem.parts("flux"), given);
  const factors = budgets.map((budget) => {
    const factor = (budget.sinks + budget.outflow) / budget.sources;
    if (!(rebalances && factor > 0 && Number.isFinite(factor))) return 1;
    if (Math.abs(factor - 1) > 0.01)
      problem.note(
        `The fluid sources are scaled by ${factor.toPrecision(3)} to balance what leaves the sealed domain.`,
      );
    budget.sources *= factor;
    return factor;
  });
  requireBalance(problem, floating, budgets, "a side with a given pressure");
  return (cell) => {
    const factor = factors[floating.ofCell[cell.index]] ?? 1;
    if (factor === 1) return given(cell);
    return cell.sample(problem.data.f)[0].map((f) => (f > 0 ? factor * f : f));
  };
}
