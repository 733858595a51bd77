import type { Example } from "../../problem/method";

const layer: Example = {
  id: "layer",
  title: "Boundary layer",
  description: "A uniform source in a wind. The solution is x, until it drops to zero in a thin layer on the right.",
  domain: "square",
  parameters: { kappa: 1e-4 },
  data: { f: "1" },
  conditions: { left: { kind: "temperature" }, right: { kind: "temperature" }, "*": { kind: "flux" } },
};

const smooth: Example = {
  id: "smooth",
  title: "Smooth solution",
  description: "A known solution in a flow that turns, with all three kinds of side.",
  domain: "square",
  parameters: { kappa: 0.5, b: "1 + y; 1 - x" },
  exact: { u: "sin(2*x)*cos(3*y)" },
  conditions: { right: { kind: "robin" }, top: { kind: "flux" } },
};

export const examples: Example[] = [
  {
    id: "plume",
    title: "Plume round a bend",
    description: "A warm stream enters on the left, turns with the flow, and leaves below.",
    domain: "square",
    mesh: { family: "cvt", n: 24 },
    parameters: { kappa: 1e-3, b: "y; -x" },
    data: { g: "exp(-60*(y - 0.6)^2 - 60*x^2)" },
    conditions: { bottom: { kind: "flux" }, right: { kind: "flux" } },
  },
  layer,
  smooth,
];

export const volumeExamples = [
  layer,
  { ...smooth, parameters: { kappa: 0.5, b: "1 + y; 1 - x; 0.5" }, exact: { u: "sin(2*x)*cos(3*y)*cos(z)" } },
].map((example): Example => ({ ...example, domain: "cube", mesh: { family: "cube", n: 8 } }));
