import type { MethodEntry } from "../../problem/method";

export const mixedMethods: MethodEntry[] = [
  { id: "darcy-mixed", title: "Mixed Darcy flow", load: () => import("../darcy-mixed") },
  { id: "stokes-pseudostress", title: "Stokes in pseudostress", load: () => import("../stokes-pseudostress") },
  { id: "stokes-quasi-newtonian", title: "Quasi-Newtonian Stokes", load: () => import("../stokes-quasi-newtonian") },
  {
    id: "elasticity-pseudostress",
    title: "Elasticity in pseudostress",
    load: () => import("../elasticity-pseudostress"),
  },
  { id: "brinkman", title: "Nonlinear Brinkman", load: () => import("../brinkman") },
  { id: "navier-stokes-brinkman", title: "Navier–Stokes–Brinkman", load: () => import("../navier-stokes-brinkman") },
  { id: "darcy-transport", title: "Transport in Darcy flow", load: () => import("../darcy-transport") },
];
