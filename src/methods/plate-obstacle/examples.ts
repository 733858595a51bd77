import { rectangle } from "../../mesh/domain/domain";
import type { Example } from "../../problem/method";

const square = { domain: rectangle(-0.5, -0.5, 0.5, 0.5), mesh: { family: "cvt", n: 20 } };
const handle = { label: "Obstacle", x: "obstacle-x", y: "obstacle-y" };

export const examples: Example[] = [
  {
    id: "paraboloid",
    title: "Paraboloid",
    description: "The paper's example: a blunt tip lifts the plate, and touches it in a tiny patch.",
    ...square,
    data: { f: "0" },
    handle,
  },
  {
    id: "draped",
    title: "Draped over a bump",
    description: "A heavy plate sags onto a floor with a bump on it. Drag the bump about.",
    ...square,
    mesh: { family: "quad", n: 32 },
    parameters: {
      obstacle: "-0.05 + height*exp(-((x-obstacle_x)^2 + (y-obstacle_y)^2)/0.15^2)",
      height: 0.05,
      "obstacle-x": 0.12,
      "obstacle-y": 0.08,
    },
    data: { f: "-1000" },
    handle,
  },
  {
    id: "ring",
    title: "Ring of force",
    description: "The plate lies on the obstacle within r = 0.2, yet the whole force of 8π acts on that circle.",
    ...square,
    parameters: { obstacle: "1 - r^2" },
    exact: { u: "1 - r^2 + if(r^2 > 0.04, (r^2 + 0.04)*log(r/0.2) - (r^2 - 0.04), 0)" },
  },
  {
    id: "no-contact",
    title: "Out of reach",
    description: "The obstacle is never met, and the centre's deflection tends to the classical 0.00126532.",
    ...square,
    parameters: { obstacle: "-1" },
    data: { f: "1" },
  },
  {
    id: "patch",
    title: "Patch test",
    description: "A quadratic above the obstacle is exact on any mesh.",
    ...square,
    parameters: { obstacle: "-10" },
    exact: { u: "1 + x - 2*y + x^2 + 3*x*y - y^2" },
  },
];
