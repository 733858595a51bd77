import { rectangle } from "../../mesh/domain/domain";
import type { Example } from "../../problem/method";

const clampedLeft = { left: { kind: "dirichlet" }, "*": { kind: "traction" } };

/** Kirsch's displacement in plane stress about a hole of radius a = 1/4, under unit tension along x. */
const kappa = "(3-nu)/(1+nu)";
const kirsch = (turn: string, near: string, far: string): string =>
  `(1+nu)/(16*E) * (4*r*${far}*${turn}(theta) + (${near}*${turn}(theta) + ${turn}(3*theta))/(2*r) - ${turn}(3*theta)/(32*r^3))`;

export const examples: Example[] = [
  {
    id: "cantilever",
    title: "Cantilever",
    description: "Timoshenko's beam under a unit shear load at its end. The solution is cubic, so order 3 is exact.",
    domain: rectangle(0, -0.5, 4, 0.5),
    mesh: { family: "cvt", n: 8 },
    order: 2,
    parameters: { E: 1000 },
    exact: {
      u: "2*y/E * ((24 - 3*x)*x + (2+nu)*(y^2 - 1/4)); -2/E * (3*nu*y^2*(4 - x) + (4+5*nu)*x/4 + (12 - x)*x^2)",
    },
    conditions: clampedLeft,
  },
  {
    id: "cook",
    title: "Cook's membrane",
    description: "A tapered panel, clamped on the left and sheared by a unit force on the right.",
    domain: "cook",
    mesh: { family: "cvt", n: 14 },
    order: 2,
    parameters: { E: 1, nu: 1 / 3 },
    conditions: { ...clampedLeft, right: { kind: "traction", value: "0; 1/16" } },
  },
  {
    id: "plate-with-hole",
    field: "stress",
    title: "Plate with a hole",
    description:
      "Kirsch's solution in plane stress: a unit tension is tripled at the top and bottom of the hole. Draw the stress to see it.",
    domain: "plate-with-hole",
    mesh: { family: "cvt", n: 14, density: "1/r^3" },
    order: 3,
    parameters: { E: 100 },
    exact: { u: `${kirsch("cos", `(1+${kappa})`, `(${kappa}+1)`)}; ${kirsch("sin", `(1-${kappa})`, `(${kappa}-3)`)}` },
    conditions: clampedLeft,
  },
  {
    id: "smooth",
    title: "Smooth field",
    description: "A solution for measuring rates, with a clamped side, a roller and two loaded sides.",
    domain: "square",
    mesh: { family: "cvt", n: 14 },
    exact: { u: "sin(pi*x)*cos(2*y)/10; exp(x)*sin(pi*y)/20" },
    conditions: { ...clampedLeft, bottom: { kind: "roller" } },
  },
  {
    id: "own-weight",
    title: "Under its own weight",
    description: "A body that stands on its underside: it suits any domain that you draw.",
    domain: "l-shape",
    mesh: { family: "cvt", n: 10 },
    order: 2,
    parameters: { E: 100 },
    data: { f: "0; -1" },
    conditions: { bottom: { kind: "dirichlet" }, "*": { kind: "traction" } },
  },
];
