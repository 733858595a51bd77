// Texts to start from. A text's first line is its title.
import { type Template, templatesOf } from "./template";

const SOURCES = import.meta.glob<string>("./*.vem", { eager: true, query: "?raw", import: "default" });

const SUMMARIES = {
  poisson: "The shortest text: a space, a condition and one equation.",
  heat: "A time derivative, and a source that moves.",
  convection: "A stabilising term of your own, which reads the cell's size.",
  waves: "A second time derivative, with a value and a rate at the start.",
  pattern: "Two species, with the reaction taken partly at the last step.",
  "cahn-hilliard": "A nonlinear equation of fourth order, on C¹ elements.",
  stokes: "A saddle point, with a velocity that is free of divergence.",
  "navier-stokes": "Newton's method, continued along the Reynolds number.",
  elasticity: "Vectors, tensors, and a function of your own.",
  hyperelasticity: "An energy, whose tangent is derived.",
  plate: "An eigenproblem. Its modes lie on the timeline.",
  darcy: "A mixed method in H(div).",
  obstacle: "A bound on the unknown.",
  "soap-film": "A minimal surface on a curved domain.",
  discontinuous: "Jumps and averages on edges, and errors from an exact solution.",
  solid: "Elasticity on polyhedra.",
};

export const templates: readonly Template[] = templatesOf(SOURCES, SUMMARIES);
