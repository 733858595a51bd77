import { annulus } from "../../mesh/domain/domains";
import { generateMesh } from "../../mesh/plane/generate/generate";
import type { Example } from "../../problem/method";

const square = {
  domain: "square",
  mesh: { family: "cvt", n: 10 },
  conditions: { right: { kind: "traction-flux" }, top: { kind: "traction-flux" } },
};

const smooth = {
  u: "(x*cos(x)*sin(y) + x^2)/5; (x*sin(x)*cos(y) + y^2)/5",
  phi: "x^2 + y^2 + sin(pi*x) + cos(pi*y)",
};

const ring = annulus(1, 5);

export const examples: Example[] = [
  {
    id: "smooth",
    title: "Smooth solution",
    description: "The paper's first example, with a mobility that falls exponentially as the tension rises.",
    ...square,
    exact: smooth,
  },
  {
    id: "robustness",
    title: "Robustness",
    description: "The same solution, for sliding λ, μ and θ over many powers of ten: the rates stay.",
    ...square,
    parameters: { mobility: "capped" },
    exact: smooth,
  },
  {
    id: "anode",
    title: "Battery anode",
    description: "Lithium enters a ring from outside and swells it. Squeezing the ring helps the lithium in.",
    domain: ring,
    mesh: { family: "annulus", n: 7 },
    // E = 0.01 and ν = 0.3.
    parameters: {
      mu: 0.01 / 2.6,
      lambda: 0.003 / 0.52,
      theta: 1,
      M: 1,
      m0: 100,
      m1: 1e3,
      t: -2e-4,
      mobility: "quadratic",
      swelling: "0.0800813*(2*mu + 3*lambda)/3*phi",
    },
    data: { concentration: "1", traction: "t*nx; t*ny" },
    conditions: { hole: { kind: "displacement-flux" }, "*": { kind: "traction-concentration" } },
    buildMesh: (recipe) =>
      generateMesh(
        recipe.family === "annulus" ? { ...recipe, options: { sectors: 4, geometric: 1, ...recipe.options } } : recipe,
        ring,
      ),
  },
  {
    id: "patch",
    title: "Patch test",
    description: "A quadratic displacement and a linear concentration. Order 1 is exact on any mesh.",
    ...square,
    parameters: { lambda: 10, mu: 1, theta: 1, m1: 0, swelling: "if(order > 0, 3*phi, 2)" },
    exact: { u: "x^2 + x*y; y^2 - 2*x*y + x", phi: "1 + x + 2*y" },
  },
];
