import type { Example } from "../../problem/method";
import { stickSlipProfiles } from "../common/tresca";

const { s, m } = stickSlipProfiles("cos(pi*y)");
const onTheRight = {
  domain: "square",
  mesh: { family: "cvt", n: 20 },
  conditions: { right: { kind: "contact" }, "*": { kind: "dirichlet" } },
};

export const examples: Example[] = [
  {
    id: "stick-slip",
    title: "Stick and slip",
    description: "The right side slips up along one third, sticks along the next and slips down along the last.",
    ...onTheRight,
    exact: { u: `x*(2-x)*${s} + x*(1-x)*g*${m}` },
  },
  {
    id: "all-round",
    title: "Friction all round",
    description: "The paper's second example. The whole rim slips at g = 1 and sticks from g = π on.",
    domain: "square",
    mesh: { family: "cvt", n: 20 },
    data: { f: "(2*pi^2 + 1)*sin(pi*x)*sin(pi*y)" },
  },
  {
    id: "stick",
    title: "All stuck",
    description: "The paper's first example: the right side never slips while g is above 0.3012.",
    ...onTheRight,
    exact: { u: "(sin(x) - x*sin(1))*sin(2*pi*y)" },
  },
  {
    id: "patch",
    title: "Patch test",
    description: "A linear solution that slips along the whole right side. It is exact on any mesh.",
    ...onTheRight,
    exact: { u: "2 - x + y" },
  },
];
