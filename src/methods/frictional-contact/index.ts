import type { Method } from "../../problem/method";
import {
  CLAMPED,
  displacementUnknown,
  elasticData,
  elasticDataOf,
  elasticErrors,
  elasticFields,
  elasticLocking,
  elasticParameters,
  LOADED,
  materialIn,
  POINT_FORCE,
  ROLLER,
} from "../common/elastic-declarations";
import { frictionBound, frictionChecks } from "../common/tresca";
import { examples } from "./examples";
import { lesson } from "./lesson";
import { solve } from "./solve";

export default {
  equation:
    "-\\nabla\\cdot\\sigma = f,\\quad u_n = 0,\\quad |\\sigma_\\tau| \\le g,\\quad \\sigma_\\tau u_\\tau + g\\,|u_\\tau| = 0",
  orders: [1],
  parameters: [frictionBound(1e9), ...elasticParameters(2.6, "trace")],
  unknowns: [displacementUnknown],
  data: elasticData,
  conditions: [CLAMPED, LOADED, { id: "contact", label: "Friction", symbol: "foundation" }, ROLLER],
  freeCondition: LOADED.id,
  points: [POINT_FORCE],
  fields: elasticFields,
  errors: [
    ...elasticErrors,
    { id: "slip-origin", label: "Sideways displacement of the lower left corner" },
    { id: "slipping-vertices", label: "Vertices that slip" },
  ],
  checks: frictionChecks,
  examples,
  lesson,
  quadratureDegree: () => 10,
  derive: ({ u }, settings) => elasticDataOf(u, materialIn(settings)),
  locking: elasticLocking,
  solve,
} satisfies Method;
