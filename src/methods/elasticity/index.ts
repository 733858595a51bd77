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
import { examples } from "./examples";
import { lesson } from "./lesson";
import { solve } from "./solve";

export default {
  equation: "-\\nabla\\cdot\\sigma = f,\\quad \\sigma = 2\\mu\\,\\varepsilon(u) + \\lambda\\,(\\nabla\\cdot u)\\,I",
  orders: [1, 2, 3, 4],
  parameters: elasticParameters(1, "shear"),
  unknowns: [displacementUnknown],
  data: elasticData,
  conditions: [CLAMPED, LOADED, ROLLER],
  points: [
    POINT_FORCE,
    { id: "support", label: "Pin", components: 2, isSupport: true },
    { id: "support-x", label: "Held along $x$", components: 1, isSupport: true },
    { id: "support-y", label: "Held along $y$", components: 1, isSupport: true },
  ],
  freeCondition: LOADED.id,
  fields: elasticFields,
  errors: [
    ...elasticErrors,
    { id: "max-deflection", label: "Largest vertical displacement" },
    { id: "max-displacement", label: "Largest displacement" },
    { id: "peak-stress", label: "Largest principal stress" },
  ],
  checks: [{ id: "equilibrium", label: "Loads and reactions out of balance" }],
  examples,
  lesson,
  derive: ({ u }, settings) => elasticDataOf(u, materialIn(settings)),
  locking: elasticLocking,
  solve,
} satisfies Method;
