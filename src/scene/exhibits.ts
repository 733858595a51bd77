import { SCENE_VERSION, type Scene } from "./schema";

export interface Exhibit {
  title: string;
  caption: string;
  scene: Scene;
}

const show = (title: string, caption: string, scene: Omit<Scene, "version">): Exhibit => ({
  title,
  caption,
  scene: { version: SCENE_VERSION, ...scene },
});
const cvt = (n: number): Scene["mesh"] => ({ family: "cvt", n });

export const showpieces: Exhibit[] = [
  show("Kangaroos", "Cells need not be convex.", {
    method: "poisson",
    example: "hills",
    order: 3,
    mesh: { family: "kangaroo", n: 5 },
  }),
  show("A corner, adaptively", "Hanging nodes cost nothing.", {
    method: "poisson",
    example: "reentrant",
    order: 2,
    adapt: 10,
    mesh: { family: "quad", n: 2 },
  }),
  show("Double slit", "A wave runs out to infinity.", {
    method: "helmholtz-exterior",
    example: "double-slit",
    mesh: cvt(12),
  }),
  show("Voronoi in space", "Polyhedra, drawn apart.", {
    method: "poisson",
    example: "hills",
    order: 1,
    mesh: { family: "cvt3d", n: 5 },
    view: { body: "exploded", clip: false },
  }),
  show("Curved cells", "Order 3 on the exact disc.", {
    method: "poisson",
    example: "disc",
    mesh: cvt(6),
    view: { lifted: true },
  }),
  show("Driven cavity", "Divergence-free in every cell.", {
    method: "stokes-nonconforming",
    example: "cavity",
    mesh: cvt(16),
  }),
  show("Flow round a lens", "Drag it through the rock.", {
    method: "darcy-mixed",
    example: "inclusion",
    mesh: cvt(22),
    view: { field: "u" },
  }),
  show("A moving load", "Drag it over the plate.", {
    method: "polyharmonic-conforming",
    example: "moving-load",
    mesh: cvt(14),
  }),
  show("Plate with a hole", "The hole triples the stress.", {
    method: "elasticity",
    example: "plate-with-hole",
    order: 2,
    mesh: cvt(14),
    view: { field: "stress" },
  }),
  show("Draped plate", "It finds where it touches.", {
    method: "plate-obstacle",
    example: "draped",
    mesh: { family: "quad", n: 32 },
  }),
  show("River bed", "Water over porous ground.", { method: "stokes-darcy", example: "riverbed", mesh: cvt(20) }),
  show("A plume", "Carried by the flow, in time.", { method: "darcy-transport", example: "plume", mesh: cvt(18) }),
];
