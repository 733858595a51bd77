import type { Example } from "../../problem/method";
import { cavity, cornerFlow, obstacle, ratesLimitedBy } from "../common/flow-examples";

export const examples: Example[] = [
  {
    id: "carreau-square",
    title: "Porous vortex",
    description: "The paper's smooth test, with a viscosity that shear thins.",
    domain: "square",
    mesh: { family: "cvt", n: 10 },
    // The paper's stabilisation has weight 1, which is μ(0) = 3 times the default.
    parameters: { a: 2, b: 1, q: -1 / 6, scale: 3 },
    exact: { u: "-cos(pi*x)*sin(pi*y); sin(pi*x)*cos(pi*y)", p: "x^2 - y^2" },
  },
  {
    id: "channel",
    title: "Porous channel",
    description: "As the drag grows, the parabola of Stokes flow flattens into a plug with thin wall layers.",
    domain: "square",
    mesh: { family: "quad", n: 16 },
    parameters: { alpha: 100 },
    // This is 1 − cosh(√α (y − ½))/cosh(√α/2), in a form that cannot overflow.
    exact: { u: "1 - (exp(-sqrt(alpha)*y) + exp(sqrt(alpha)*(y-1)))/(1 + exp(-sqrt(alpha))); 0", p: "alpha*(0.5 - x)" },
  },
  { ...cavity, description: "The drag confines the lid's vortex to a layer beneath it.", parameters: { alpha: 100 } },
  { ...obstacle, parameters: { alpha: 100 } },
  {
    ...obstacle,
    id: "filter",
    title: "Porous block",
    description: "A porous block stands in a free channel. Lower the drag to let the flow through it.",
    domain: "rectangle",
    mesh: { family: "quad", n: 12 },
    parameters: { alpha: 1000, medium: "if(abs(x-1) < 0.25, y < 2/3, 0)" },
  },
  {
    id: "carreau-lshape",
    title: "Singular pressure",
    description: "Draw the pressure: its gradient is unbounded at the corner, which caps the rates at 5/3.",
    domain: "l-shape",
    mesh: { family: "hexagon", n: 6 },
    parameters: { a: 0.5, b: 0.5, q: -0.25 },
    exact: { u: "(1+x-exp(x))*(1-cos(y)); (1-exp(x))*(sin(y)-y)", p: "r^(2/3) - 0.8211058744" },
    rateLimits: ratesLimitedBy(5 / 3),
  },
  cornerFlow("a"),
];
