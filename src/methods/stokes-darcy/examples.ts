import type { Example } from "../../problem/method";
import { filter, filterDomain, halves, river, riverDomain, scaffold, scaffoldDomain } from "./meshes";

const inHalves = { domain: "square", mesh: { family: "cvt", n: 20 }, buildMesh: halves };

export const examples: Example[] = [
  {
    id: "quiet-interface",
    title: "Quiet interface",
    description: "The paper's first test: no fluid crosses the interface.",
    ...inHalves,
    exact: { u: "sin(2*pi*x)^2*sin(2*pi*y)^2/20", p: "0", phi: "14400*(x-1)^2*(1/2-x)^2*y^2*(1-y)^2 - 1" },
  },
  {
    id: "active-interface",
    title: "Active interface",
    description: "The paper's second test, with mass and stress exchanged across the interface.",
    ...inHalves,
    exact: { u: "sin(x)^2*sin(pi*y)^2", p: "sin(pi*y)*cos(2*pi*x)", phi: "sin(pi*y)^2*cos(2*pi*x)^2 - 1/4" },
  },
  {
    id: "shear-seepage",
    title: "Shear and seepage",
    description: "A shear flow seeps into the medium and is reproduced exactly. Slide α from free slip to no slip.",
    ...inHalves,
    exact: { u: "y - x + alpha*(1/2-x)^2/(2*sqrt(kappa))", p: "1/(4*kappa)", phi: "(3/4-x)/kappa" },
  },
  {
    id: "dead-end-filter",
    title: "Dead-end filter",
    description: "Fluid enters through the outer arc and is pressed through a porous ring.",
    domain: filterDomain,
    buildMesh: filter,
    mesh: { family: "cvt", n: 14 },
    parameters: { kappa: 0.01, alpha: 0.1 },
    data: {},
    // On each wall χ is −0.3θ, and the fluid moves inwards at speed 0.1.
    conditions: {
      left: { kind: "open" },
      right: { kind: "wall", value: "-0.3*atan2(y, x)" },
      bottom: { kind: "wall", value: "-0.1*y" },
      top: { kind: "wall", value: "0.1*x - 0.15*pi" },
    },
  },
  {
    id: "scaffold",
    title: "Bioartificial scaffold",
    description:
      "Blood flows down a channel between two porous blocks. Raise K, and it leaves the channel for the blocks.",
    domain: scaffoldDomain,
    buildMesh: scaffold,
    mesh: { family: "quad", n: 20 },
    parameters: { mu: 0.04, gamma: 1000, K: 0.01 },
    data: {},
    conditions: {
      top: { kind: "wall", value: "3.5*x" },
      left: { kind: "wall", value: "0" },
      right: { kind: "wall", value: "3.045" },
      bottom: { kind: "open" },
    },
  },
  {
    id: "riverbed",
    title: "Riverbed",
    description: "A stream meets a porous dune and a clump of weed. Paint cells to build your own.",
    domain: riverDomain,
    buildMesh: river,
    mesh: { family: "cvt", n: 20 },
    parameters: { kappa: 0.002 },
    data: { stream: "y^2*(3-2*y)" },
    conditions: { right: { kind: "open" } },
  },
];
