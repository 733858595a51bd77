import { grad, inner, laplacian, normal, plus, times } from "../../expression/calculus";
import { negate } from "../../expression/expression";
import type { Method } from "../../problem/method";
import { STABILISATION_WEIGHT } from "../common/declarations";
import { solve } from "./solve";

export default {
  equation: "-\\Delta u = \\lambda u",
  orders: [1, 2, 3, 4],
  defaultOrder: 2,
  parameters: [
    {
      type: "number",
      id: "mode",
      label: "Mode",
      meaning: "By rising eigenvalue. An exact solution chooses its own mode, among the lowest forty.",
      default: 1,
      min: 1,
      max: 40,
      step: 1,
    },
    STABILISATION_WEIGHT,
    {
      type: "number",
      id: "mass-scale",
      label: "Weight in the mass",
      meaning: "The factor on the mass matrix's stabilisation. A large one brings spurious modes down among the true.",
      default: 1e-3,
      min: 1e-6,
      max: 100,
      log: true,
      advanced: true,
    },
  ],
  unknowns: [{ id: "u", label: "$u$", components: 1 }],
  data: [],
  conditions: [
    { id: "dirichlet", label: "Fixed", symbol: "fixed" },
    { id: "neumann", label: "Free" },
  ],
  fields: [
    { id: "u", label: "Mode $u_h$", kind: "scalar" },
    { id: "gradient", label: "Gradient $\\nabla u_h$", kind: "vector" },
    { id: "exact", label: "Exact $u$", kind: "scalar" },
  ],
  errors: [
    { id: "eigenvalue", label: "Eigenvalue" },
    { id: "eigenvalue-error", label: "Eigenvalue's error", rate: ({ order }) => 2 * order },
    { id: "h1", label: "H¹ error", rate: ({ order }) => order },
    { id: "l2", label: "L² error", rate: ({ order }) => order + 1 },
  ],
  checks: [{ id: "residual", label: "Residual" }],
  examples: [
    {
      id: "drum",
      title: "L-shaped drum",
      description: "Slide through its modes, or draw a drum of your own.",
      domain: "l-shape",
      mesh: { family: "cvt", n: 8 },
      parameters: { mode: 5 },
    },
    {
      id: "square",
      title: "Square drum",
      description: "The lowest mode, whose eigenvalue is $2\\pi^2$.",
      domain: "square",
      exact: { u: "sin(pi*x)*sin(pi*y)" },
      isExactOnOwnDomainOnly: true,
    },
    {
      id: "basin",
      title: "Sloshing basin",
      description: "With a free rim the lowest mode is constant, and the next has the eigenvalue $\\pi^2/4$.",
      domain: "rectangle",
      mesh: { family: "cvt", n: 10 },
      parameters: { mode: 2 },
      exact: { u: "cos(pi*x/2)" },
      isExactOnOwnDomainOnly: true,
      conditions: { "*": { kind: "neumann" } },
    },
  ],
  lesson: {
    problem:
      "The shapes $u$ in which a drum vibrates, and their squared frequencies $\\lambda$: $-\\Delta u = \\lambda u$, with a fixed or a free rim.",
    dofs: "Those of Poisson's problem: values at the vertices, $k-1$ values on each edge, and moments up to degree $k-2$ inside.",
    idea: "Stiffness and mass each have a consistent part and a stabilisation. Functions that the projectors miss have eigenvalues near the ratio of the two weights over a cell's area, so a small weight in the mass keeps them far above the true ones. Eigenvalues converge twice as fast as the modes' gradients.",
    tryThis:
      "Lower the stabilisation weight step by step and watch the spectrum under Results: when does the mode turn into noise?",
    paper:
      "F. Gardini and G. Vacca, Virtual element method for second-order elliptic eigenvalue problems, IMA J. Numer. Anal. 38 (2018).",
  },
  derive: () => ({}),
  requirements({ u }) {
    // The quotient Δu / u is constant if its gradient's numerator vanishes.
    const terms = [times(u[0], grad(laplacian(u))), times(negate(laplacian(u)[0]), grad(u))];
    const slope = grad(u);
    return [
      { residual: u, size: u, on: "dirichlet", fault: "is no eigenfunction: it is not zero on a fixed side" },
      {
        residual: [inner(slope, normal())],
        size: slope,
        on: "neumann",
        fault: "is no eigenfunction: it has a slope across a free side",
      },
      { residual: plus(...terms), size: terms.flat(), fault: "is no eigenfunction: −Δu is no constant multiple of u" },
    ];
  },
  solve,
} satisfies Method;
