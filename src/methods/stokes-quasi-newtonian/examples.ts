import type { Example } from "../../problem/method";
import { cavity, obstacle, ratesLimitedBy } from "../common/flow-examples";

const mesh = { family: "cvt", n: 10 };
const smooth = {
  u: "x^2*exp(-x)*(1+y)*(2*sin(1+y) + (1+y)*cos(1+y)); x*(x-2)*exp(-x)*(1+y)^2*sin(1+y)",
  p: "sin(2*pi*x)*sin(2*pi*y)",
};
/** The paper's κ = α₀/(2γ₀²), from the law's constants of monotonicity and continuity. */
const paperKappa = { kappa: 16 / 81 };
const thinning = { kappa0: 0.05, kappa1: 1, beta: 1.3 };

export const examples: Example[] = [
  {
    id: "carreau",
    title: "Carreau fluid",
    description: "The paper's smooth flow of a fluid that thins under shear.",
    domain: "square",
    mesh,
    parameters: paperKappa,
    exact: smooth,
  },
  { ...cavity, mesh, parameters: thinning },
  { ...obstacle, mesh: { family: "cvt", n: 7 }, parameters: thinning },
  {
    id: "newtonian",
    title: "Newtonian fluid",
    description: "The same flow at constant viscosity, which one step solves.",
    domain: "square",
    mesh,
    parameters: { law: "newtonian" },
    exact: smooth,
  },
  {
    id: "carreau-lshape",
    title: "Swirl on the L-shape",
    description: "The shear is unbounded at the corner, and the force is not square integrable.",
    domain: "l-shape",
    mesh: { family: "quad", n: 6 },
    parameters: paperKappa,
    exact: { u: "r^(2/3)*sin(theta); -r^(2/3)*cos(theta)", p: "cos(x)*cos(y) - sin(1)^2" },
    rateLimits: ratesLimitedBy(2 / 3, 4 / 3),
  },
];
