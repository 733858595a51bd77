import type { Example } from "../../problem/method";
import { cavity, poiseuille } from "../common/stokes-declarations";

const vortex = (size: string): string => `${size}*sin(pi*x)^2*sin(2*pi*y); -${size}*sin(2*pi*x)*sin(pi*y)^2`;

const flows: Example[] = [
  {
    id: "growing-vortex",
    title: "Growing vortex",
    description: "Linear in time, so that all the error comes from the mesh.",
    domain: "square",
    exact: { u: vortex("(1+t)"), p: "(1+t)*cos(pi*x)*cos(pi*y)" },
  },
  {
    id: "oscillating-quadratic",
    title: "Oscillating quadratic",
    description: "Polynomial in space, so that all the error comes from the time scheme.",
    domain: "square",
    mesh: { family: "quad", n: 8 },
    parameters: { T: 0.4, steps: 16 },
    exact: { u: "cos(2*pi*t)*(x^2+y^2); -2*cos(2*pi*t)*x*y", p: "sin(2*pi*t)*(x-y)" },
  },
  {
    id: "taylor-green",
    title: "Taylor–Green vortex",
    description: "It decays with no force. The time step follows h², which makes n² steps on n × n squares.",
    domain: "square",
    mesh: { family: "cvt", n: 8 },
    parameters: { T: 0.1, steps: 64, scheme: "bdf2", "refine-time": 2 },
    exact: { u: "-exp(-2*pi^2*nu*t)*cos(pi*x)*sin(pi*y); exp(-2*pi^2*nu*t)*sin(pi*x)*cos(pi*y)", p: "0" },
  },
  {
    id: "spin-down",
    title: "Spin-down",
    description: "A vortex left to itself decays at ν times the first Stokes eigenvalue, 52.3447. Play the timeline.",
    domain: "square",
    parameters: { T: 0.1, steps: 40, sigma: 0.01 },
    data: { initial: vortex("1") },
  },
  {
    ...cavity,
    title: "Swinging lid",
    description: "Each swing of the lid sends a new vortex down into the cavity.",
    parameters: { nu: 0.03, T: 1.25, steps: 40, scheme: "bdf2" },
    conditions: { top: { kind: "dirichlet", value: "sin(2*pi*t); 0" } },
  },
  {
    id: "pulsing-channel",
    title: "Pulsing channel",
    description: "A pressure that swings at the inlet drives the flow to and fro past a cylinder.",
    domain: "channel",
    mesh: { family: "cvt", n: 9 },
    parameters: { nu: 0.02, T: 1.25, steps: 40, scheme: "bdf2" },
    data: {},
    conditions: { left: { kind: "outflow", value: "20*cos(2*pi*t); 0" }, right: { kind: "outflow" } },
  },
  poiseuille,
  {
    id: "patch",
    title: "Patch test",
    description: "Quadratic in space and linear in time: reproduced on any mesh, with any step.",
    domain: "square",
    exact: { u: "(1+t)*(x^2+y^2); -2*(1+t)*x*y", p: "(1+t)*(x-y)" },
  },
];

export const examples = flows.map((example): Example => ({ mesh: { family: "cvt", n: 12 }, ...example }));
