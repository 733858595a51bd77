import type { Method } from "../../problem/method";
import { divergenceRate, recoveredRate, scaleParameter, variantParameter } from "../common/mixed";
import { flowDeclarations, flowErrors } from "../common/viscous-declarations";
import { deriveFlow } from "../common/viscous-flow";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { lawOf, solve } from "./solve";

export default {
  ...flowDeclarations,
  equation: "\\sigma = 2\\mu\\nabla u - pI,\\quad -\\operatorname{div}\\sigma = f,\\quad \\nabla\\cdot u = 0",
  parameters: [
    variantParameter,
    {
      type: "number",
      id: "mu",
      varies: true,
      label: "Viscosity $\\mu$",
      meaning:
        "Half the factor on the velocity gradient in the pseudostress. The thesis variant needs it constant in each cell.",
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
  derive: (exact, settings) => deriveFlow(exact, lawOf(settings)),
  solve,
} satisfies Method;
