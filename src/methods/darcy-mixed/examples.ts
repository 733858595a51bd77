import type { Example } from "../../problem/method";

const fluxes = { "*": { kind: "flux" } };
const leftToRight = { left: { kind: "pressure" }, right: { kind: "pressure" }, "*": { kind: "flux", value: "0" } };
const mesh = { family: "cvt", n: 16 };

export const examples: Example[] = [
  {
    id: "sine",
    title: "Sine bump",
    description: "The smooth first test of the thesis, with the flux given all round.",
    domain: "square",
    mesh,
    exact: { p: "sin(pi*x)*sin(pi*y) - 4/pi^2" },
    conditions: fluxes,
  },
  {
    id: "inclusion",
    field: "u",
    title: "Inclusion",
    description:
      "Flow round a tight lens, or through an open one. Draw the flux, drag the lens and slide the contrast.",
    domain: "square",
    mesh: { family: "cvt", n: 22 },
    parameters: { permeability: "if((x-x0)^2 + (y-y0)^2 < 0.04, contrast, 1)" },
    data: {},
    conditions: leftToRight,
    handle: { label: "Inclusion", x: "x0", y: "y0" },
  },
  {
    id: "bedding",
    title: "Tilted bedding",
    description: "Rock that is tight across its diagonal layers turns the flow away from the pressure gradient.",
    domain: "rectangle",
    mesh: { family: "cvt", n: 14 },
    parameters: { contrast: 0.1, permeability: "(1+contrast)/2; (1-contrast)/2; (1-contrast)/2; (1+contrast)/2" },
    data: {},
    conditions: leftToRight,
  },
  {
    id: "anisotropic-lshape",
    title: "Anisotropic L-shape",
    description: "A full permeability tensor on a domain that is not convex.",
    domain: "l-shape",
    mesh: { family: "cvt", n: 9 },
    parameters: { permeability: "2; 1; 1; 2" },
    exact: { p: "(x+1)*(y+1) - 1/(x+y+3) - (7/4 - 16*log(2) + 9*log(3))/3" },
    conditions: fluxes,
  },
  {
    id: "variable-tensor",
    title: "Variable tensor",
    description: "A permeability that varies in size and direction, with both kinds of condition.",
    domain: "square",
    mesh,
    parameters: { permeability: "1+y^2; -x*y; -x*y; 1+x^2" },
    exact: { p: "sin(2*x+y) + x^2*y" },
    conditions: { top: { kind: "flux" }, right: { kind: "flux" } },
  },
  {
    id: "corner-power",
    title: "Corner power",
    description: "A singular source at the origin caps the flux's rate at 5/3.",
    domain: "square",
    mesh,
    exact: { p: "r^(5/3) - 0.6909048338" },
    conditions: fluxes,
    rateLimits: { "flux-l2": 5 / 3, estimator: 5 / 3, "pressure-l2": 8 / 3, "pressure-star-l2": 5 / 3 },
  },
  {
    id: "reentrant",
    title: "Re-entrant corner",
    description: "The flux is unbounded at the corner: the test for adaptive refinement.",
    domain: "l-shape",
    mesh: { family: "quad", n: 4 },
    // The angle is taken from the direction (−1, −1), which puts its jump in the missing quadrant.
    exact: { p: "r^(2/3)*cos(2/3*atan2(x-y, -x-y))" },
    rateLimits: { "flux-l2": 2 / 3, estimator: 2 / 3, "pressure-l2": 4 / 3, "pressure-star-l2": 4 / 3 },
  },
];
