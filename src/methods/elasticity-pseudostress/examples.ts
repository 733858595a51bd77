import type { Example } from "../../problem/method";

const mesh = { family: "cvt", n: 14 };

export const examples: Example[] = [
  {
    id: "incompressible",
    title: "Nearly incompressible",
    description: "The data do not grow with λ, which makes this the fair test for locking.",
    domain: "square",
    mesh,
    parameters: { nu: 0.4999 },
    exact: { u: "sin(pi*x)*cos(pi*y); -cos(pi*x)*sin(pi*y)" },
  },
  {
    id: "bushing",
    title: "Rubber bushing",
    description: "A shaft is pushed down and turned in a rubber block that is held all round.",
    domain: "plate-with-hole",
    mesh: { family: "cvt", n: 18 },
    parameters: { nu: 0.49 },
    data: { f: "0; 0" },
    conditions: { hole: { kind: "displacement", value: "-0.3*y; 0.3*x - 0.1" } },
  },
  {
    id: "trig",
    title: "Waves",
    description: "The paper's first test. The force is of the size of λ.",
    domain: "square",
    mesh,
    parameters: { nu: 0.49 },
    exact: { u: "sin(2*pi*x)*cos(2*pi*y); cos(2*pi*x)*sin(2*pi*y)" },
  },
  {
    id: "swirl-lshape",
    title: "Swirl on the L-shape",
    description: "The stress is unbounded at the corner: the test for adaptive refinement.",
    domain: "l-shape",
    mesh: { family: "quad", n: 6 },
    exact: { u: "r^(2/3)*sin(theta); -r^(2/3)*cos(theta)" },
    rateLimits: {
      "stress-l2": 2 / 3,
      "pseudostress-l2": 2 / 3,
      estimator: 2 / 3,
      "displacement-l2": 5 / 3,
      "displacement-star-l2": 4 / 3,
      "pseudostress-star-hdiv": -1 / 3,
      "stress-star-hdiv": -1 / 3,
    },
  },
  {
    id: "bubble",
    title: "Bubble",
    description: "A polynomial that changes the volume of a nearly incompressible solid, under a huge force.",
    domain: "square",
    mesh,
    order: 2,
    parameters: { nu: 0.4999 },
    exact: { u: "x*y*(1-x)*(1-y); x*y*(1-x)*(1-y)" },
  },
];
