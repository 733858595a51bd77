import { rectangle } from "../../mesh/domain/domain";
import { generateMesh } from "../../mesh/plane/generate/generate";
import type { Example } from "../../problem/method";
import { graphOf } from "./law";

const arch = {
  domain: "square",
  mesh: { family: "cvt", n: 20 },
  conditions: {
    left: { kind: "dirichlet" },
    bottom: { kind: "contact" },
    top: { kind: "traction", value: "0; -U" },
    "*": { kind: "traction" },
  },
  buildMesh(recipe) {
    const mesh = generateMesh(recipe, rectangle(0, 0, 1, 1));
    const bend = (value: number, i: number): number =>
      i % 2 === 0 ? value : value + (1 - value) * (mesh.points[i - 1] - 0.5) ** 2;
    return { ...mesh, points: mesh.points.map(bend) };
  },
} satisfies Partial<Example>;

const pressed = {
  domain: "square",
  mesh: { family: "cvt", n: 12 },
  conditions: {
    left: { kind: "roller" },
    top: { kind: "roller", value: "0; -U" },
    bottom: { kind: "contact" },
    "*": { kind: "traction" },
  },
};

/** Under the brittle law the foundation is intact, with slope 5, or broken, with slope 2. For some loads both hold. */
const [intact, broken] = ["E*U/(E+5)", "E*U/(E+2)"];
const sinking = `min(d, if(${intact} >= 0.02, ${broken}, if(min(start, ${broken}) > 0.02, ${broken}, ${intact})))`;

export const examples: Example[] = [
  {
    id: "arch",
    title: "Curved underside",
    description: "The paper's body, clamped on the left and pressed onto a brittle foundation.",
    ...arch,
    parameters: { U: 0.15 },
  },
  {
    id: "arch-layer",
    title: "Layer on a rigid base",
    description: "The same body breaks through a thin layer and meets the rigid base below it.",
    ...arch,
    parameters: { U: 0.15, d: 0.04 },
  },
  {
    id: "press",
    title: "Pressed block",
    description: "Uniform compression, exact on any mesh. Between U = 0.03 and 0.045 there are two solutions.",
    ...pressed,
    parameters: { d: 0.04 },
    exact: { u: `nu*(U - ${sinking})*x; -${sinking} - (U - ${sinking})*y` },
  },
  {
    id: "hysteresis",
    title: "Hysteresis",
    description:
      "The block is pressed down and released in small steps, and the force takes another way back. Results plots the loop.",
    ...pressed,
    parameters: { U: 0.06, cycle: 60 },
  },
  {
    id: "softening",
    title: "Softening foundation",
    description: "A smooth solution that runs through the rising and the falling branches of a continuous law.",
    domain: "square",
    mesh: { family: "cvt", n: 20 },
    parameters: { curve: graphOf("softening") },
    exact: { u: "0; -0.08*sin(pi*x)*(1-y)^2" },
    conditions: { bottom: { kind: "contact" }, "*": { kind: "dirichlet" } },
  },
];
