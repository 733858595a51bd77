// What the gallery shows. The build solves each scene and draws its picture.
import { benchmarks } from "../language/benchmarks";
import { templates } from "../language/templates";
import type { Template } from "../language/templates/template";
import { parseScene, SCENE_VERSION, type Scene } from "./schema";

export interface Exhibit {
  title: string;
  caption: string;
  scene: Scene;
  /** Cheaper settings for its small picture. */
  sketch?: Partial<Scene>;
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
  show("Charged ball", "Its potential fills all of space.", {
    method: "transmission-bem",
    example: "charged-ball",
    mesh: { family: "cube", n: 6 },
  }),
  show("Plate with a hole", "The hole triples the stress.", {
    method: "elasticity",
    example: "plate-with-hole",
    order: 2,
    mesh: cvt(14),
    view: { field: "stress" },
  }),
  show("Tilted bedding", "Water follows the layers.", {
    method: "darcy-mixed",
    example: "bedding",
    mesh: cvt(14),
  }),
  show("Four wells", "A solute spreads from where it is injected.", {
    method: "darcy-transport",
    example: "wells-diag",
    mesh: { family: "hexagon", n: 16 },
  }),
  show("Dead-end filter", "A free stream enters a porous wall.", {
    method: "stokes-darcy",
    example: "dead-end-filter",
    mesh: cvt(14),
  }),
  show("Level surfaces", "A solution in space, seen from within.", {
    method: "poisson",
    example: "hills",
    order: 2,
    mesh: { family: "cube", n: 6 },
    view: { body: "isosurfaces", clip: false },
  }),
  show("Where the error lies", "The exact solution less the computed one.", {
    method: "poisson",
    example: "sine",
    order: 2,
    mesh: { family: "hexagon", n: 7 },
    view: { field: "pointwise-error" },
  }),
];

const SKETCHES: Record<string, Partial<Scene>> = {
  "navier-stokes": { mesh: cvt(12) },
  "nafems-t4": { order: 2, mesh: cvt(16) },
  "nafems-le1": { mesh: cvt(16) },
  cylinder: { mesh: cvt(44) },
  inclusion: { mesh: { family: "hexagon", n: 16 } },
  "point-load": { mesh: { family: "quad", n: 10 } },
  drum: { order: 2, mesh: { family: "quad", n: 18 } },
};

const typed = ({ id, title, summary, source }: Template): Exhibit => ({
  title,
  caption: summary,
  scene: parseScene({ source }),
  sketch: SKETCHES[id],
});

/** The gallery shows these in turn, and then the methods. */
export const shelves: { title: string; exhibits: Exhibit[] }[] = [
  { title: "Showpieces", exhibits: showpieces },
  { title: "Your own problem: texts to start from", exhibits: templates.map(typed) },
  { title: "Benchmarks, with their published figures", exhibits: benchmarks.map(typed) },
];

/** Where the build puts the picture of the exhibit or method with this title, within the site. */
export const pictureAddress = (title: string): string =>
  `gallery/${title.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.png`;
