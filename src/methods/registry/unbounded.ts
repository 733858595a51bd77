import type { MethodEntry } from "../../problem/method";

export const unboundedMethods: MethodEntry[] = [
  {
    id: "transmission-bem",
    title: "Potential in free space",
    hasVolume: true,
    load: () => import("../transmission-bem"),
  },
  { id: "helmholtz-exterior", title: "Wave scattering", load: () => import("../helmholtz-exterior") },
];
