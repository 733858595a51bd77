import type { Example } from "../../problem/method";

const handle = { label: "Probe", x: "probe-x", y: "probe-y" };
const leftToRight = { left: { kind: "pressure" }, right: { kind: "pressure" }, "*": { kind: "flux", value: "0" } };

const well = (x: number, y: number): string => `exp(-100*((x-${x})^2 + (y-${y})^2))`;

/** The box cuts off a little of each corner well, hence the central one's factor. */
const wells = (id: string, title: string, description: string, [s1, s2, s3, s4]: number[]): Example => ({
  id: `wells-${id}`,
  title,
  description,
  domain: "square",
  mesh: { family: "hexagon", n: 24 },
  parameters: { D: 0.001, T: 3, steps: 30, s1, s2, s3, s4 },
  data: {
    f: `0.9664*(s1+s2+s3+s4)*${well(0.5, 0.5)} - s1*${well(0.15, 0.15)} - s2*${well(0.15, 0.85)} - s3*${well(0.85, 0.15)} - s4*${well(0.85, 0.85)}`,
    injected: "if(t <= 1 + 1e-12, t, 0)",
    flux: "0",
  },
  conditions: { "*": { kind: "flux" } },
  handle,
});

export const examples: Example[] = [
  {
    id: "smooth",
    title: "Smooth solution",
    description: "The paper's test of the rates, in a flow that spreads as it goes.",
    domain: "square",
    mesh: { family: "cvt", n: 12 },
    exact: { u: "sin(t)*exp((x-1)^2*(y-1)^2)", p: "-exp(x) - exp(y)" },
    handle,
  },
  {
    id: "plume",
    title: "Plume in layers",
    description: "A spill races along the open layers of rock and lingers in the tight ones. Raise T to see it leave.",
    domain: "rectangle",
    mesh: { family: "cvt", n: 18 },
    parameters: {
      D: 0.003,
      supg: "on",
      T: 1.4,
      steps: 35,
      permeability: "10^(0.6*tanh(2*cos(6*pi*(y - 0.5 - 0.08*sin(pi*x)))) - 0.5)",
      "probe-x": 1,
      "probe-y": 0.5,
    },
    data: { inflow: "exp(-(3*(y-0.5))^8) * (1 - exp(-(t/0.1)^2)) * exp(-(t/0.7)^8)" },
    conditions: leftToRight,
    handle,
  },
  {
    id: "sharp-layer",
    title: "Sharp layer",
    description:
      "A front runs into a side that is held clean. Without SUPG, the thin layer there sends wiggles upstream.",
    domain: "square",
    mesh: { family: "quad", n: 24 },
    parameters: { D: 0.001, supg: "on", T: 3, steps: 60 },
    data: { inflow: "if(x < 0.5, 1 - exp(-(t/0.3)^2), 0)" },
    conditions: { ...leftToRight, right: { kind: "reservoir" } },
    handle,
  },
  wells(
    "homo",
    "Four equal wells",
    "Solute is injected at the centre of a sealed box and drawn off in its corners.",
    [0.3, 0.3, 0.3, 0.3],
  ),
  wells("vert", "Strong right wells", "The two right wells pump twice as hard.", [0.3, 0.3, 0.6, 0.6]),
  wells(
    "diag",
    "Strong diagonal wells",
    "The lower left and upper right wells pump twice as hard.",
    [0.6, 0.3, 0.3, 0.6],
  ),
  {
    id: "uniform",
    title: "Uniform solute",
    description: "The patch test: exact on any mesh if the degree in time is at least 1.",
    domain: "square",
    mesh: { family: "voronoi", n: 8 },
    exact: { u: "1 + t", p: "-(x + y + (x^2 + y^2)/2)" },
  },
  {
    id: "time-only",
    title: "Error in time alone",
    description: "Quadratic in space, so that at order 2 all the error comes from the steps.",
    domain: "square",
    mesh: { family: "quad", n: 4 },
    order: 2,
    exact: { u: "sin(3*t)*((x-1)^2 + (y-1)^2)", p: "-x - y" },
    handle,
  },
];
