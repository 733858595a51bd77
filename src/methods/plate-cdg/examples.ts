import { rectangle } from "../../mesh/domain/domain";
import type { Example } from "../../problem/method";
import { plateExamples, uniformLoad } from "../common/plate-declarations";

const bubbles: Example[] = [
  {
    id: "bubble-cubic",
    title: "Bubble",
    description: "The paper's second test, for cubic elements.",
    domain: "square",
    exact: { u: "x^2*(1-x)^2*y^2*(1-y)^2" },
  },
  {
    id: "bubble-low-order",
    title: "Bubble at low order",
    description: "The paper's first test: quadratic elements converge, and linear ones do not.",
    domain: rectangle(-1, -1, 1, 1),
    order: 2,
    exact: { u: "(1-x^2)^2*(1-y^2)^2" },
  },
];

export const examples = [...bubbles, uniformLoad, ...plateExamples].map(
  (example): Example => ({ mesh: { family: "triangle", n: 12 }, ...example }),
);
