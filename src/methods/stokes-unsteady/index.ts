import { plus } from "../../expression/calculus";
import { derivative } from "../../expression/expression";
import type { Method, Settings } from "../../problem/method";
import {
  deriveStokes,
  flowConditions,
  flowData,
  flowFields,
  flowUnknowns,
  viscosity,
} from "../common/stokes-declarations";
import { endTime } from "../common/time";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { MAX_STEPS, SCHEMES } from "./schemes";
import { solve } from "./solve";

/** The rate in space, or that in time if the step follows the mesh too slowly. */
const rateOf =
  (gain: number) =>
  ({ order, number, choice }: Settings): number =>
    Math.min(order + gain, number("refine-time") * SCHEMES[choice("scheme")].order || Infinity);

export default {
  equation: "\\partial_t u - \\nu\\Delta u + \\nabla p = f,\\quad \\nabla\\cdot u = 0",
  orders: [2, 3],
  systems: ["Stokes operator", "Mass"],
  parameters: [
    viscosity,
    endTime("The run starts at 0."),
    {
      type: "number",
      id: "steps",
      label: "Steps",
      meaning: "The number of equal time steps.",
      default: 10,
      min: 1,
      max: MAX_STEPS,
      step: 1,
      log: true,
    },
    {
      type: "choice",
      id: "scheme",
      label: "Time scheme",
      meaning: "Backward Euler is of first order, and the other two of second.",
      default: "euler",
      choices: Object.keys(SCHEMES),
      titles: { euler: "Backward Euler", bdf2: "BDF2", "crank-nicolson": "Crank–Nicolson" },
    },
    {
      type: "number",
      id: "refine-time",
      label: "Step follows $h^q$",
      meaning:
        "With q above 0 the time step shrinks like h to this power, and the steps set are those of a mesh of 64 cells.",
      default: 0,
      min: 0,
      max: 4,
    },
    {
      type: "number",
      id: "sigma",
      label: "Mass stabilisation $\\sigma$",
      meaning: "Its own modes decay at about ν / (σ |K|), so coarse meshes want it small.",
      default: 1,
      min: 0,
      max: 100,
      log: true,
      advanced: true,
    },
    {
      type: "choice",
      id: "start",
      label: "Initial velocity",
      meaning: "Projecting it onto the discretely divergence-free fields avoids a spike in the first pressure.",
      default: "interpolated",
      choices: ["interpolated", "projected"],
      titles: { interpolated: "Interpolated", projected: "Projected" },
      advanced: true,
    },
  ],
  unknowns: flowUnknowns,
  data: [...flowData, { id: "initial", label: "Initial velocity $u_0$", components: 2 }],
  conditions: flowConditions,
  isUnsteady: true,
  fields: flowFields,
  errors: [
    { id: "velocity-l2", label: "Velocity, L² error", rate: rateOf(1) },
    { id: "velocity-h1", label: "Velocity, H¹ error", rate: rateOf(0) },
    { id: "pressure-l2", label: "Pressure, L² error", rate: rateOf(0) },
    { id: "kinetic-energy", label: "Kinetic energy at the end" },
    { id: "decay-rate", label: "Decay rate of the velocity at the end" },
  ],
  checks: [
    { id: "divergence", label: "L² norm of the projected divergence, relative" },
    { id: "mass-balance", label: "Largest net flux out of a cell, relative" },
    { id: "energy-identity", label: "Energy identity of Euler's scheme, with no forcing" },
  ],
  examples,
  lesson,
  derive(exact, settings) {
    const steady = deriveStokes(exact, settings);
    const acceleration = exact.u.map((component) => derivative(component, "t"));
    return { ...steady, f: plus(acceleration, steady.f), initial: exact.u };
  },
  solve,
} satisfies Method;
