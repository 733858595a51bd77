import type { MethodEntry } from "../../problem/method";

export const nonconformingMethods: MethodEntry[] = [
  { id: "stokes-nonconforming", title: "Stokes, divergence-free", load: () => import("../stokes-nonconforming") },
  { id: "stokes-unsteady", title: "Stokes, time-dependent", load: () => import("../stokes-unsteady") },
  { id: "stokes-darcy", title: "Stokes–Darcy coupling", load: () => import("../stokes-darcy") },
  {
    id: "polyharmonic-conforming",
    title: "Polyharmonic, conforming",
    load: () => import("../polyharmonic-conforming"),
  },
  {
    id: "polyharmonic-nonconforming",
    title: "Polyharmonic, nonconforming",
    hasVolume: true,
    load: () => import("../polyharmonic-nonconforming"),
  },
  { id: "plate-cdg", title: "Plate, C⁰ discontinuous Galerkin", load: () => import("../plate-cdg") },
];
