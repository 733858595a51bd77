import type { Example } from "../../problem/method";
import { cavity, poiseuille } from "../common/stokes-declarations";

const byOrder = (first: string, second: string, third: string): string =>
  `if(order < 2, ${first}, if(order < 3, ${second}, ${third}))`;

export const examples: Example[] = [
  {
    id: "trig-vortex",
    title: "Vortex",
    description: "The paper's test: one smooth vortex between walls at rest.",
    domain: "square",
    mesh: { family: "cvt", n: 14 },
    exact: { u: "(1-cos(2*pi*x))*sin(2*pi*y); -(1-cos(2*pi*y))*sin(2*pi*x)", p: "x*y^2 - 1/6" },
  },
  { ...cavity, mesh: { family: "cvt", n: 16 } },
  {
    id: "obstacle",
    title: "Flow past a cylinder",
    description: "A parabolic inflow creeps round an obstacle and leaves freely.",
    domain: "channel",
    mesh: { family: "cvt", n: 10 },
    data: {},
    conditions: { left: { kind: "dirichlet", value: "4*y*(1-y); 0" }, right: { kind: "outflow" } },
  },
  poiseuille,
  {
    id: "no-flow",
    title: "No flow",
    description: "The force is a gradient, so the fluid should rest. The computed flow grows like 1/ν.",
    domain: "square",
    mesh: { family: "cvt", n: 12 },
    exact: { u: "0; 0", p: "cos(pi*x)*cos(pi*y)" },
  },
  {
    id: "patch",
    title: "Patch test",
    description: "A flow of the method's own degree is reproduced on any mesh.",
    domain: "square",
    exact: {
      u: `${byOrder("x+2*y", "x^2+y^2", "x^3+y^3")}; ${byOrder("3*x-y", "-2*x*y", "x^3-3*x^2*y")}`,
      p: byOrder("0", "x-y", "x^2-y^2"),
    },
  },
];
