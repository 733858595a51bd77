import type { Example } from "../../problem/method";

const cooled = {
  left: { kind: "temperature", value: "100" },
  right: { kind: "robin", value: "20" },
  "*": { kind: "flux" },
};
const mixed = { right: { kind: "robin" }, top: { kind: "flux" } };

export const examples: Example[] = [
  {
    id: "cooled-plate",
    title: "Cooled plate",
    description:
      "The NAFEMS benchmark T4: held at 100 below, insulated on the left, and cooled elsewhere. At (0.6, 0.2) it has 18.25.",
    domain: { text: "domain rectangle(0, 0, 0.6, 1)" },
    parameters: { kappa: 52, alpha: 750 },
    data: { f: "0" },
    conditions: { bottom: { kind: "temperature", value: "100" }, left: { kind: "flux" }, "*": { kind: "robin" } },
  },
  {
    id: "inclusion",
    title: "Conducting core",
    description: "Heat crosses a wall from left to right, and crowds into a core that conducts fifty times as well.",
    domain: { text: "domain rectangle(0, 0, 1, 1)\nregion core = disc(0.5, 0.5, 0.25)" },
    parameters: { kappa: "if(core, 50, 1)", alpha: 10 },
    data: { f: "0" },
    conditions: cooled,
  },
  {
    id: "smooth",
    title: "Smooth solution",
    description: "A known temperature, with a conductivity that varies and all three kinds of side.",
    domain: "square",
    parameters: { kappa: "1 + x^2" },
    exact: { u: "sin(2*x)*cos(3*y)" },
    conditions: mixed,
  },
];

export const volumeExamples = [
  {
    id: "cooled-block",
    title: "Cooled block",
    description: "Held at 100 on the left, and cooled to 20 on all other faces.",
    parameters: { alpha: 2 },
    data: { ambient: "20" },
    conditions: { left: cooled.left, "*": { kind: "robin" } },
  },
  { ...examples[2], exact: { u: "sin(2*x)*cos(3*y)*cos(z)" } },
].map((example): Example => ({ ...example, domain: "cube", mesh: { family: "cube", n: 6 } }));
