import type { MethodEntry } from "../../problem/method";

export const solidMethods: MethodEntry[] = [
  { id: "elasticity", title: "Linear elasticity", load: () => import("../elasticity") },
  { id: "friction", title: "Membrane with friction", load: () => import("../friction") },
  { id: "frictional-contact", title: "Frictional contact", load: () => import("../frictional-contact") },
  { id: "hemivariational", title: "Contact with a brittle foundation", load: () => import("../hemivariational") },
  { id: "contact-mixed", title: "Two bodies in contact", load: () => import("../contact-mixed") },
  { id: "plate-obstacle", title: "Plate on an obstacle", load: () => import("../plate-obstacle") },
  {
    id: "stress-assisted-diffusion",
    title: "Stress-assisted diffusion",
    load: () => import("../stress-assisted-diffusion"),
  },
];
