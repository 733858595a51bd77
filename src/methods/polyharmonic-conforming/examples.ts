import type { Example } from "../../problem/method";
import { plateExamples, uniformLoad } from "../common/plate-declarations";

const sinePower: Example = {
  id: "sine-power",
  title: "Sine power",
  description: "A bump that leaves the boundary as flat as the problem demands.",
  domain: "square",
  exact: { u: "(sin(pi*x)*sin(pi*y))^(p-t)" },
};

export const examples: Example[] = [
  sinePower,
  uniformLoad,
  ...plateExamples,
  {
    ...uniformLoad,
    id: "triharmonic",
    title: "Triharmonic plate",
    description: "A C² surface under a uniform load: value, slope and curvature vanish at the rim.",
    mesh: { family: "cvt", n: 8 },
    order: 5,
    parameters: { p: 3 },
  },
  {
    ...sinePower,
    id: "smooth-membrane",
    title: "C¹ membrane",
    description: "Poisson's problem with a continuous gradient.",
    order: 3,
    parameters: { p: 2, t: 1 },
  },
].map((example) => ({ mesh: { family: "cvt", n: 14 }, ...example }));
