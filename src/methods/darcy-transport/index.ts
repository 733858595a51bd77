import { div, grad, inner, times } from "../../expression/calculus";
import { derivative, product, sum } from "../../expression/expression";
import type { Method, Parameter, Settings } from "../../problem/method";
import {
  darcyConditions,
  darcyData,
  darcyFlux,
  deriveDarcy,
  permeabilityField,
  permeabilityParameter,
} from "../common/darcy-flow";
import { quadratureDegree } from "../common/mixed";
import { endTime } from "../common/time";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { solve } from "./solve";
import { degreeInTime } from "./stepper";

const sink = (corner: string, i: number): Parameter => ({
  type: "number",
  id: `s${i + 1}`,
  forFormulas: true,
  label: `Well $s_${i + 1}$`,
  meaning: `The number s${i + 1} in formulas: the strength of the examples' ${corner} well.`,
  default: 0.3,
  min: 0,
  max: 2,
  advanced: true,
});

const probe = (axis: string): Parameter => ({
  type: "number",
  id: `probe-${axis}`,
  label: `Probe's $${axis}$`,
  meaning: "Where the concentration is plotted against time.",
  default: 0.4,
  min: -100,
  max: 100,
  advanced: true,
});

/** The rate in h when the number of steps follows the mesh. With a fixed number, the error in time stays. */
const withTime =
  (gain: number) =>
  (settings: Settings): number | undefined =>
    settings.number("steps") > 0 ? undefined : Math.min(settings.order + gain, degreeInTime(settings) + 1);

export default {
  equation:
    "\\partial_t u + \\nabla\\cdot(wu - D\\nabla u) + \\lambda u = f^+u_s - f^-u + s,\\quad w = -K\\nabla p,\\quad \\nabla\\cdot w = f",
  orders: [1, 2, 3],
  systems: ["Flow", "Transport"],
  parameters: [
    {
      type: "number",
      id: "D",
      varies: true,
      label: "Diffusion $D$",
      meaning: "How fast the solute spreads of itself.",
      default: 1,
      min: 0,
      max: 1e3,
      log: true,
    },
    {
      type: "choice",
      id: "supg",
      label: "SUPG",
      meaning: "Diffusion along the streamlines that damps the wiggles at sharp layers. The paper has none.",
      default: "off",
      choices: ["off", "on"],
      titles: { off: "Off", on: "On" },
    },
    {
      type: "number",
      id: "decay",
      varies: true,
      label: "Decay $\\lambda$",
      meaning: "The rate of a first-order reaction that uses the solute up.",
      default: 0,
      min: 0,
      max: 1e3,
      log: true,
    },
    endTime("How long the solute is followed."),
    {
      type: "number",
      id: "steps",
      label: "Time steps",
      meaning: "Zero stands for the root of the number of cells, which shrinks the step with the mesh.",
      default: 0,
      min: 0,
      max: 5000,
      step: 1,
    },
    {
      type: "choice",
      id: "q",
      label: "Degree in time $q$",
      meaning: "Degree 0 is backward Euler. The paper takes the order in space.",
      default: "order",
      choices: ["order", "0", "1", "2", "3"],
      titles: { order: "As in space" },
    },
    { ...permeabilityParameter, advanced: true },
    ...["lower left", "upper left", "lower right", "upper right"].map(sink),
    probe("x"),
    probe("y"),
  ],
  unknowns: [
    { id: "u", label: "Concentration $u$", components: 1 },
    { id: "p", label: "Pressure $p$", components: 1, default: "-x" },
  ],
  data: [
    { id: "initial", label: "Initial concentration", components: 1 },
    { id: "inflow", label: "Inflow concentration", components: 1, default: "1" },
    { id: "injected", label: "Injected concentration $u_s$", components: 1 },
    { id: "source", label: "Solute source $s$", components: 1 },
    ...darcyData,
  ],
  conditions: [
    ...darcyConditions,
    { id: "reservoir", label: "Pressure, with the concentration held", datum: "pressure" },
  ],
  isUnsteady: true,
  fields: [
    { id: "u", label: "Concentration $u_h$", kind: "scalar" },
    { id: "velocity", label: "Darcy velocity $w_h$", kind: "vector", role: "velocity" },
    { id: "p", label: "Pressure $p_h$", kind: "scalar" },
    permeabilityField,
    { id: "exact", label: "Exact $u$", kind: "scalar" },
  ],
  errors: [
    { id: "err", label: "Space–time error", rate: withTime(0) },
    { id: "h1-final", label: "Final H¹ error", rate: withTime(0) },
    { id: "l2-final", label: "Final L² error", rate: withTime(1) },
    { id: "velocity-l2", label: "Velocity L² error", rate: ({ order }) => order + 1 },
    { id: "pressure-l2", label: "Pressure L² error", rate: ({ order }) => order },
    { id: "lowest", label: "Lowest concentration" },
    { id: "highest", label: "Highest concentration" },
    { id: "solute-defect", label: "Share of solute unaccounted for" },
  ],
  checks: [{ id: "mass-balance", label: "Fluid balance per cell" }],
  examples,
  lesson,
  quadratureDegree,
  derive(exact, settings) {
    const { u, p } = exact;
    // Wells and inflow bring the exact concentration, so f drops out of the source.
    const source = sum(
      derivative(u[0], "t"),
      inner(darcyFlux(p, settings), grad(u)),
      product(-1, div(times(settings.formula("D")[0], grad(u)))[0]),
      product(settings.formula("decay")[0], u[0]),
    );
    return { ...deriveDarcy(exact, settings), initial: u, inflow: u, injected: u, source: [source] };
  },
  convection: ({ choice, formula }) =>
    choice("supg") === "on"
      ? undefined
      : { velocity: "velocity", diffusion: formula("D")[0], remedy: "set supg to on, or refine the mesh" },
  solve,
} satisfies Method;
