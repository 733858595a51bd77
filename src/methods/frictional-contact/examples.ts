import { rectangle } from "../../mesh/domain/domain";
import type { Example } from "../../problem/method";
import { stickSlipProfiles } from "../common/tresca";

const { s, m } = stickSlipProfiles("cos(pi*x)");
const onItsBase = {
  domain: "square",
  mesh: { family: "cvt", n: 20 },
  conditions: { bottom: { kind: "contact" }, "*": { kind: "dirichlet" } },
};

export const examples: Example[] = [
  {
    id: "block",
    title: "Pushed block",
    description:
      "The paper's third example: clamped on the right and pushed from the left, the base slips near the load.",
    domain: rectangle(0, 0, 4, 4),
    mesh: { family: "cvt", n: 20 },
    parameters: { E: 2000, nu: 0.4, g: 450 },
    conditions: {
      right: { kind: "dirichlet" },
      bottom: { kind: "contact" },
      left: { kind: "traction", value: "200*(5 - y); -200" },
      "*": { kind: "traction" },
    },
  },
  {
    id: "stick-slip",
    title: "Stick and slip",
    description: "The base slips to the right along one third, sticks along the next and slips left along the last.",
    ...onItsBase,
    exact: { u: `(1-y^2)*${s} + y*(1-y)*g*2*(1+nu)/E*${m}; y*(1-y)*sin(pi*x)` },
  },
  {
    id: "patch",
    title: "Patch test",
    description: "A linear displacement that slips along the whole base. It is exact on any mesh.",
    ...onItsBase,
    exact: { u: "1 + x/2 + y; -y/4" },
  },
];
