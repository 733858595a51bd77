import type { Example } from "../../problem/method";
import { cavity, cornerFlow, obstacle, ratesLimitedBy } from "../common/flow-examples";

const mesh = { family: "cvt", n: 14 };

export const examples: Example[] = [
  {
    id: "vortex",
    title: "Vortex",
    description: "The smooth first test of the thesis.",
    domain: "square",
    mesh,
    exact: { u: "sin(pi*x)*cos(pi*y); -cos(pi*x)*sin(pi*y)", p: "1/(1+y^2) - pi/4" },
  },
  cavity,
  obstacle,
  {
    id: "source-lshape",
    title: "Outside source",
    description: "Fluid spreads from the point (1, 1), which lies outside the domain.",
    domain: "l-shape",
    mesh: { family: "cvt", n: 8 },
    exact: { u: "(x-1)/((x-1)^2+(y-1)^2); (y-1)/((x-1)^2+(y-1)^2)", p: "x + 1/6" },
  },
  {
    id: "singular-pressure",
    title: "Singular pressure",
    description: "Draw the pressure: its gradient is unbounded at the origin, which caps the rates at 5/3.",
    domain: "square",
    mesh,
    exact: { u: "y^2; -x^2", p: "r^(2/3) - 0.8211058744" },
    rateLimits: ratesLimitedBy(5 / 3),
  },
  cornerFlow("2*mu"),
];
