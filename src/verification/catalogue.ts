import { findById } from "../errors";
import { methods } from "../methods/registry";
import type { Paper } from "./paper";

const PAPERS: Record<string, () => Promise<{ default: Paper }>> = {
  brinkman: () => import("./papers/brinkman"),
  "contact-mixed": () => import("./papers/contact-mixed"),
  "darcy-mixed": () => import("./papers/darcy-mixed"),
  "darcy-transport": () => import("./papers/darcy-transport"),
  "elasticity-pseudostress": () => import("./papers/elasticity-pseudostress"),
  elasticity: () => import("./papers/elasticity"),
  friction: () => import("./papers/friction"),
  "frictional-contact": () => import("./papers/frictional-contact"),
  "helmholtz-exterior": () => import("./papers/helmholtz-exterior"),
  hemivariational: () => import("./papers/hemivariational"),
  "navier-stokes-brinkman": () => import("./papers/navier-stokes-brinkman"),
  "plate-cdg": () => import("./papers/plate-cdg"),
  "plate-obstacle": () => import("./papers/plate-obstacle"),
  poisson: () => import("./papers/poisson"),
  "polyharmonic-conforming": () => import("./papers/polyharmonic-conforming"),
  "polyharmonic-nonconforming": () => import("./papers/polyharmonic-nonconforming"),
  "stokes-darcy": () => import("./papers/stokes-darcy"),
  "stokes-nonconforming": () => import("./papers/stokes-nonconforming"),
  "stokes-pseudostress": () => import("./papers/stokes-pseudostress"),
  "stokes-quasi-newtonian": () => import("./papers/stokes-quasi-newtonian"),
  "stokes-unsteady": () => import("./papers/stokes-unsteady"),
  "stress-assisted-diffusion": () => import("./papers/stress-assisted-diffusion"),
  "transmission-bem": () => import("./papers/transmission-bem"),
};

/** The methods that have tables, in the registry's order. */
export const verifiedMethods: readonly string[] = methods.map(({ id }) => id).filter((id) => id in PAPERS);

export async function loadPaper(method: string): Promise<Paper> {
  const entries = verifiedMethods.map((id) => ({ id, load: PAPERS[id] }));
  return (await findById(entries, method, "method").load()).default;
}
