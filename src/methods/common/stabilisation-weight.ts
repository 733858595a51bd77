import type { Parameter } from "../method";

/** The slider that the microscope and the sweeps know as the stabilisation's. */
export const STABILISATION_WEIGHT = {
  type: "number",
  id: "scale",
  weighsStabilisation: true,
  label: "Stabilisation weight",
  meaning: "The factor on the stabilisation.",
  default: 1,
  min: 1e-4,
  max: 1e4,
  log: true,
} as const satisfies Parameter;
