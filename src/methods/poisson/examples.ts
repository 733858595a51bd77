import type { Example } from "../../problem/method";

const singularRates = (l2: number): Record<string, number> => ({ l2, h1: 2 / 3, "h1-full": 2 / 3, estimator: 2 / 3 });

export const examples: Example[] = [
  {
    id: "sine",
    title: "Sine bump",
    description: "The smooth first test of the thesis.",
    domain: "square",
    exact: { u: "sin(pi*x)*sin(pi*y)" },
  },
  {
    id: "hills",
    title: "Hills and a hollow",
    description: "Smooth, with features of several sizes.",
    domain: "square",
    exact: {
      u: "exp(-14*((x-0.3)^2+(y-0.68)^2)) + 0.7*exp(-30*((x-0.76)^2+(y-0.3)^2)) - 0.3*exp(-40*((x-0.28)^2+(y-0.24)^2)) + 0.3*(1+x*y)",
    },
  },
  {
    id: "log-lshape",
    title: "Smooth L-shape",
    description: "A smooth solution on a domain that is not convex.",
    domain: "l-shape",
    exact: { u: "log(1+x^2+y^2)/2" },
  },
  {
    id: "corner-power",
    title: "Corner power",
    description: "A singular load at the origin caps the rates at any order.",
    domain: "square",
    exact: { u: "-r^(2/3)" },
    rateLimits: singularRates(5 / 3),
  },
  {
    id: "variable-robin",
    title: "Variable coefficients",
    description: "A varying tensor and reaction, with Robin, Neumann and Dirichlet sides.",
    domain: "square",
    parameters: { diffusion: "1+y^2; -x*y; -x*y; 1+x^2", reaction: "1+x+y", beta: "2" },
    exact: { u: "sin(2*x+y) + x^2*y" },
    conditions: { right: { kind: "robin" }, top: { kind: "neumann" } },
  },
  {
    id: "reentrant",
    title: "Re-entrant corner",
    description: "The corner's own singularity: the test for graded and adaptive meshes.",
    domain: "l-shape",
    // The angle is taken from the direction (−1, −1), which puts its jump in the missing quadrant.
    exact: { u: "r^(2/3)*cos(2/3*atan2(x-y, -x-y))" },
    rateLimits: singularRates(4 / 3),
  },
  {
    id: "mvem-sincos-log",
    title: "mVEM's test",
    description: "The solution and the scheme of the mVEM code, to compare with it.",
    domain: "square",
    parameters: { load: "mvem", form: "elliptic" },
    exact: { u: "sin(2*x+0.5)*cos(y+0.3) + log(1+x*y)" },
  },
  {
    id: "disc",
    title: "Curved cells",
    description: "The cells follow the circle, so every order keeps its rate.",
    domain: "disc",
    mesh: { family: "cvt", n: 6 },
    order: 3,
    parameters: { edges: "curved" },
    exact: { u: "cos(pi*r^2/2)*exp(x)" },
  },
  {
    id: "inclusion",
    title: "Inclusion, 1 : 1000",
    description:
      "A round core conducts a thousand times better. It cuts the cells of any mesh, so every order keeps its rate.",
    domain: { text: "domain rectangle(-1, -1, 1, 1)\nregion core = disc(0, 0, 0.45)" },
    mesh: { family: "hexagon", n: 12 },
    order: 2,
    parameters: { diffusion: "if(core, 1000, 1)" },
    exact: { u: "if(core, 2*x/1001, x*(1 - 999/1001*0.45^2/r^2))" },
  },
  {
    id: "membrane",
    title: "Loaded membrane",
    description: "A uniform load and a fixed rim: it suits any domain that you draw.",
    domain: "plate-with-hole",
    data: { f: "1", g: "0" },
  },
];

const inCube: Omit<Example, "domain">[] = [
  {
    id: "sine",
    title: "Sine bump",
    description: "Zero on the surface: move the clip plane to look inside.",
    exact: { u: "sin(pi*x)*sin(pi*y)*sin(pi*z)" },
  },
  {
    id: "hills",
    title: "Warm and cold spots",
    description: "Smooth, with features of several sizes.",
    exact: {
      u: "exp(-9*((x-0.3)^2+(y-0.7)^2+(z-0.6)^2)) - 0.8*exp(-12*((x-0.75)^2+(y-0.3)^2+(z-0.4)^2)) + 0.3*x*y*z",
    },
  },
  {
    id: "variable-robin",
    title: "Variable coefficients",
    description: "A varying tensor and reaction, with Robin, Neumann and Dirichlet sides.",
    parameters: { diffusion: "1+y^2; -x*y; 0; -x*y; 1+x^2; 0.2*z; 0; 0.2*z; 2", reaction: "1+x+z", beta: "2" },
    exact: { u: "sin(2*x+y-z) + x^2*y*z" },
    conditions: { right: { kind: "robin" }, top: { kind: "neumann" } },
  },
  {
    id: "patch",
    title: "Patch test",
    description: "A polynomial of the method's own degree is reproduced on any mesh.",
    exact: { u: "(0.3 + 0.5*x - 0.7*y + 0.4*z)^order + (0.4*x + 0.3*y - 0.6*z)^order + x" },
  },
  {
    id: "membrane",
    title: "Heated block",
    description: "A uniform source and a cold surface: it suits any mesh that you extrude or load.",
    data: { f: "1", g: "0" },
  },
];

export const volumeExamples = inCube.map(
  (example): Example => ({ domain: "cube", mesh: { family: "cvt3d", n: 6 }, ...example }),
);
