import type { Method } from "../../problem/method";
import { divergenceRate, recoveredRate, scaleParameter, variantParameter } from "../common/mixed";
import { constantLaw } from "../common/viscosity";
import { flowDeclarations, flowErrors } from "../common/viscous-declarations";
import { deriveFlow } from "../common/viscous-flow";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { solve } from "./solve";

export default {
  ...flowDeclarations,
  equation: "\\sigma = 2\\mu\\nabla u - pI,\\quad -\\operatorname{div}\\sigma = f,\\quad \\nabla\\cdot u = 0",
  parameters: [
    variantParameter,
    {
      type: "number",
      id: "mu",
      label: "Viscosity $\\mu$",
      meaning: "Half the factor on the velocity gradient in the pseudostress.",
      default: 1,
      min: 1e-6,
      max: 1e6,
      log: true,
    },
    scaleParameter,
  ],
  errors: flowErrors(divergenceRate, recoveredRate),
  examples,
  lesson,
  derive: (exact, { number }) => deriveFlow(exact, constantLaw(2 * number("mu"))),
  solve,
} satisfies Method;
