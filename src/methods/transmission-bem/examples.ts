import { asHole, type Corner, circleLoop, type Domain, rectangleLoop } from "../../mesh/domain/domain";
import type { Example } from "../../problem/method";

const boxWith = (...holes: Corner[][]): Domain => ({
  loops: [rectangleLoop(-0.5, -0.5, 0.5, 0.5), ...holes.map((hole) => asHole(hole))],
  unit: 1,
});
const frame = { domain: boxWith(rectangleLoop(-0.25, -0.25, 0.25, 0.25)), mesh: { family: "quad", n: 24 } };
const DIPOLE = "(x+y)/(x^2+y^2)";

export const examples: Example[] = [
  {
    id: "charges",
    title: "Charges and a wire",
    description: "Two opposite charges beside an earthed wire: it suits any domain that you draw.",
    domain: boxWith(circleLoop({ x: 0.2, y: -0.2, radius: 0.1 })),
    mesh: { family: "cvt", n: 16 },
    order: 2,
    data: { f: "200*(exp(-70*((x+0.25)^2+(y+0.15)^2)) - exp(-70*((x-0.18)^2+(y-0.24)^2)))" },
  },
  {
    id: "square-frame",
    title: "Square frame",
    description: "The paper's first example: a dipole in a square hole.",
    ...frame,
    exact: { u: DIPOLE },
  },
  {
    id: "circular-hole",
    title: "Circular hole",
    description: "The paper's second example: the same dipole, on Voronoi cells.",
    domain: boxWith(circleLoop({ x: 0, y: 0, radius: 0.25 })),
    mesh: { family: "cvt", n: 24 },
    exact: { u: DIPOLE },
  },
  {
    id: "offset-dipole",
    title: "Offset dipole",
    description: "No symmetry, and a field that tends to 1: the scheme finds that value itself.",
    ...frame,
    exact: { u: "1 + (x-0.1)/((x-0.1)^2+(y-0.05)^2)" },
  },
  {
    id: "variable-coefficient",
    title: "Variable coefficient",
    description: "A material that boundary elements alone could not handle.",
    ...frame,
    parameters: { kappa: "1 + 64*(1/4-x^2)*(1/4-y^2)" },
    exact: { u: DIPOLE },
  },
];

const cube = (half: number): { low: [number, number, number]; high: [number, number, number] } => ({
  low: [-half, -half, -half],
  high: [half, half, half],
});

export const volumeExamples: Example[] = [
  {
    id: "charged-ball",
    title: "Charged ball",
    description: "A ball of charge in a cube, whose potential falls like 1/r outside.",
    domain: cube(0.5),
    mesh: { family: "cube", n: 4 },
    exact: { u: "if(r^2 < 1/4, (35 - 140*r^2 + 336*r^4 - 320*r^6)/8, 1/r)" },
  },
  {
    id: "cube-shell",
    title: "Hollow cube",
    description: "A point charge off the centre of a cavity.",
    domain: { ...cube(0.5), cavity: cube(0.25) },
    mesh: { family: "cube", n: 4 },
    exact: { u: "1/sqrt((x-0.05)^2+(y-0.03)^2+(z-0.02)^2)" },
  },
];
