import { InputError } from "../../errors";
import { div, grad, inner, matrixTimes, normal, plus, times } from "../../expression/calculus";
import { withArcs } from "../../mesh/arcs";
import { asTensor } from "../../vem/positive-tensor";
import { H1_STABILISATIONS } from "../../vem/stabilisations";
import type { Method } from "../method";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { solve } from "./solve";

export default {
  equation: "-\\nabla\\cdot(A\\nabla u) + c\\,u = f",
  orders: [1, 2, 3, 4, 5, 6],
  parameters: [
    {
      type: "formula",
      id: "diffusion",
      label: "Diffusion $A$",
      meaning: "One formula, or the four entries of a symmetric matrix by rows.",
      default: "1",
      components: [1, 4],
      advanced: true,
    },
    {
      type: "formula",
      id: "reaction",
      label: "Reaction $c$",
      meaning: "The coefficient of u.",
      default: "0",
      components: [1],
      advanced: true,
    },
    {
      type: "formula",
      id: "beta",
      label: "Robin $\\beta$",
      meaning: "The coefficient of u in Robin conditions.",
      default: "1",
      components: [1],
      advanced: true,
    },
    {
      type: "choice",
      id: "stabilisation",
      label: "Stabilisation",
      meaning: "How the part that the projector misses is measured.",
      default: "dofi",
      choices: H1_STABILISATIONS,
    },
    {
      type: "number",
      id: "scale",
      label: "Its weight $s$",
      meaning: "The factor on the stabilisation.",
      default: 1,
      min: 0,
      max: 1e4,
      log: true,
    },
    {
      type: "choice",
      id: "edges",
      label: "Round boundaries",
      meaning:
        "Follow the arcs, or cut across them. Chords cap the rate unless an exact solution gives the data on them, so auto follows the arcs for own data from order 2.",
      default: "auto",
      choices: ["auto", "curved", "straight"],
      advanced: true,
    },
    {
      type: "choice",
      id: "form",
      label: "Consistency",
      meaning: "The projected gradient, or the gradient of the energy projection.",
      default: "gradient",
      choices: ["gradient", "elliptic"],
      advanced: true,
    },
    {
      type: "choice",
      id: "load",
      label: "Load rule",
      meaning: "Test f against the full L² projection, or as the thesis or the mVEM code does.",
      default: "enhanced",
      choices: ["enhanced", "thesis", "mvem"],
      advanced: true,
    },
  ],
  unknowns: [{ id: "u", label: "$u$", components: 1 }],
  data: [
    { id: "f", label: "Load $f$", components: 1, default: "1" },
    { id: "g", label: "Boundary value $g$", components: 1 },
    { id: "flux", label: "Neumann flux", components: 1 },
    { id: "robin", label: "Robin datum", components: 1 },
  ],
  conditions: [
    { id: "dirichlet", label: "Dirichlet", datum: "g" },
    { id: "neumann", label: "Neumann", datum: "flux" },
    { id: "robin", label: "Robin", datum: "robin" },
  ],
  isAdaptive: true,
  fields: [
    { id: "u", label: "Solution $u_h$", kind: "scalar" },
    { id: "gradient", label: "Gradient $\\nabla u_h$", kind: "vector" },
    { id: "exact", label: "Exact $u$", kind: "scalar" },
    { id: "error", label: "$H^1$ error per cell", kind: "scalar" },
    { id: "estimator", label: "Estimator per cell", kind: "scalar" },
  ],
  errors: [
    { id: "h1", label: "H¹ error", rate: ({ order }) => order },
    { id: "l2", label: "L² error", rate: ({ order }) => order + 1 },
    { id: "h1-full", label: "Full H¹ error", rate: ({ order }) => order },
    { id: "estimator", label: "Estimator", rate: ({ order }) => order },
    { id: "vertex-max", label: "Largest error at a vertex" },
  ],
  checks: [],
  examples,
  lesson,
  derive({ u }, { formula }) {
    const flow = matrixTimes(asTensor(formula("diffusion")), grad(u));
    const flux = [inner(flow, normal())];
    return {
      f: plus(times(-1, div(flow)), times(formula("reaction")[0], u)),
      g: u,
      flux,
      robin: plus(flux, times(formula("beta")[0], u)),
    };
  },
  prepareMesh(mesh, { choice, order, exact }, note) {
    if (choice("edges") === "curved") return withArcs(mesh);
    if (choice("edges") === "straight" || exact || order === 1) return mesh;
    try {
      return withArcs(mesh);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      note("The mesh is too coarse to follow its arcs, so chords stand in for them.");
      return mesh;
    }
  },
  solve,
} satisfies Method;
