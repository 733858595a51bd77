import { grad, inner, laplacian, normal, plus, times } from "../../expression/calculus";
import type { Method } from "../../problem/method";
import { comparisonFields } from "../common/declarations";
import { frictionBound, frictionChecks } from "../common/tresca";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { solve } from "./solve";

export default {
  equation: "-\\Delta u + u = f,\\quad |\\partial_n u| \\le g,\\quad u\\,\\partial_n u + g\\,|u| = 0",
  orders: [1],
  parameters: [frictionBound(1000)],
  unknowns: [{ id: "u", label: "$u$", components: 1 }],
  data: [
    { id: "f", label: "Load $f$", components: 1, default: "1" },
    { id: "value", label: "Boundary value", components: 1 },
    { id: "flux", label: "Neumann flux", components: 1 },
  ],
  conditions: [
    { id: "contact", label: "Friction", symbol: "foundation" },
    { id: "dirichlet", label: "Dirichlet", datum: "value", symbol: "fixed" },
    { id: "neumann", label: "Neumann", datum: "flux" },
  ],
  fields: [
    { id: "u", label: "Solution $u_h$", kind: "scalar", role: "deflection" },
    { id: "gradient", label: "Gradient $\\nabla u_h$", kind: "vector" },
    ...comparisonFields("$u$", "scalar"),
  ],
  errors: [
    { id: "h1", label: "H¹ error", rate: () => 1 },
    { id: "l2", label: "L² error", rate: () => 2 },
    { id: "h1-star", label: "The paper's H¹ error", rate: () => 1 },
    { id: "max-vertex", label: "Largest error at a vertex" },
    { id: "energy", label: "Energy" },
    { id: "slipping-vertices", label: "Vertices that slip" },
    { id: "u-centre", label: "u at the centre" },
    { id: "u-midside", label: "u at the middle of the base" },
    { id: "u-corner", label: "u at the lower left corner" },
  ],
  checks: frictionChecks,
  examples,
  lesson,
  quadratureDegree: () => 10,
  derive: ({ u }) => ({ f: plus(times(-1, laplacian(u)), u), value: u, flux: [inner(grad(u), normal())] }),
  solve,
} satisfies Method;
