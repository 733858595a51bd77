import type { Method } from "../../problem/method";
import {
  deriveStokes,
  flowConditions,
  flowData,
  flowFields,
  flowUnknowns,
  viscosity,
} from "../common/stokes-declarations";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { solve } from "./solve";

export default {
  equation: "-\\nu\\Delta u + \\nabla p = f,\\quad \\nabla\\cdot u = 0",
  orders: [1, 2, 3],
  defaultOrder: 2,
  parameters: [
    viscosity,
    {
      type: "choice",
      id: "load",
      label: "Load rule",
      meaning: "Test f as the paper does, or against the full projection, which gains an order in L² at order 2.",
      default: "paper",
      choices: ["paper", "enhanced"],
      titles: { paper: "As in the paper", enhanced: "Full projection" },
    },
  ],
  unknowns: flowUnknowns,
  data: flowData,
  conditions: flowConditions,
  fields: flowFields,
  errors: [
    { id: "velocity-energy", label: "Velocity, discrete energy error", rate: ({ order }) => order },
    { id: "pressure-l2", label: "Pressure, L² error", rate: ({ order }) => order },
    { id: "velocity-h1", label: "Velocity, H¹ error", rate: ({ order }) => order },
    {
      id: "velocity-l2",
      label: "Velocity, L² error",
      rate: ({ order, choice }) => (order === 2 && choice("load") === "paper" ? 2 : order + 1),
    },
    { id: "divergence", label: "L² norm of the divergence" },
    { id: "stream-min", label: "Least value of the stream function" },
  ],
  checks: [
    { id: "divergence", label: "L² norm of the divergence, relative" },
    { id: "mass-balance", label: "Largest net flux out of a cell, relative" },
  ],
  examples,
  lesson,
  quadratureDegree: ({ order }) => 2 * order + 4,
  derive: deriveStokes,
  solve,
} satisfies Method;
