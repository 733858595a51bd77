import type { Example } from "../../problem/method";
import { cavity, cornerFlow, obstacleWithGivenOutflow } from "../common/flow-examples";

const mesh = { family: "cvt", n: 9 };
/** The rate at which Kovasznay's wake fades downstream. */
const L = "(-8*pi^2*mu/(1 + sqrt(1 + 16*pi^2*mu^2)))";

export const examples: Example[] = [
  {
    id: "source-flow",
    title: "Vortex with sources",
    description: "A prescribed divergence and an anisotropic drag.",
    domain: "square",
    mesh,
    parameters: { drag: "10; 2; 2; 5" },
    exact: { u: "sin(pi*x)*cos(pi*y) + x^2/2; -cos(pi*x)*sin(pi*y) + y^2/2", p: "x^2 - y^2" },
  },
  {
    id: "kovasznay",
    title: "Kovasznay's wake",
    description: "The flow behind a grid. The wake lengthens as the viscosity falls.",
    domain: "square",
    mesh,
    parameters: { mu: 0.1 },
    exact: {
      u: `1 - exp(${L}*x)*cos(2*pi*y); ${L}/(2*pi)*exp(${L}*x)*sin(2*pi*y)`,
      p: `(exp(2*${L}) - 1)/(4*${L}) - exp(2*${L}*x)/2`,
    },
  },
  {
    ...cavity,
    description: "At Reynolds number 100, inertia carries the vortex downstream of the centre.",
    mesh: { family: "quad", n: 12 },
    parameters: { mu: 0.01, drag: "0.01" },
  },
  { ...obstacleWithGivenOutflow, mesh: { family: "cvt", n: 7 }, parameters: { mu: 0.02, drag: "0.01" } },
  cornerFlow("mu"),
];
