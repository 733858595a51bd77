import { asHole, type Domain, polygonLoop, rectangleLoop } from "../../mesh/domain/domain";
import { annulus } from "../../mesh/domain/domains";
import { generateMesh } from "../../mesh/plane/generate/generate";
import type { Example } from "../../problem/method";

const kite = Array.from({ length: 40 }, (_, i) => (i * Math.PI) / 20).flatMap((t) => [
  0.6 * (Math.cos(t) + 0.65 * Math.cos(2 * t) - 0.4),
  0.9 * Math.sin(t),
]);

const bar = (bottom: number, top: number): Domain["loops"][number] => rectangleLoop(-0.06, bottom, 0.06, top);

const ring: Pick<Example, "domain" | "mesh" | "order" | "buildMesh"> = {
  domain: "annulus",
  mesh: { family: "quad", n: 5 },
  order: 2,
  buildMesh: (recipe) =>
    generateMesh(recipe.family === "quad" ? { family: "annulus", n: recipe.n } : recipe, annulus(1, 2)),
};

const frame = {
  domain: { loops: [rectangleLoop(-2, -2, 2, 2), asHole(rectangleLoop(-1, -1, 1, 1))], unit: 4 },
  mesh: { family: "quad", n: 16 },
  order: 2,
};

const source = (distance: string): Pick<Example, "exact" | "data"> => ({
  exact: { u: `i/4*hankel(0, kappa*${distance})` },
  data: { incident: "0" },
});

export const examples: Example[] = [
  {
    id: "scatterer",
    title: "Kite",
    description: "A plane wave meets an obstacle. Draw a domain to put your own in its place.",
    domain: { loops: [polygonLoop(kite)], unit: 1 },
    mesh: { family: "cvt", n: 10 },
    order: 2,
    parameters: { kappa: 8, angle: 20 },
  },
  {
    id: "double-slit",
    title: "Double slit",
    description: "Three hard bars. Choose the modulus to see the fringes.",
    domain: { loops: [bar(-1.3, -0.55), bar(-0.3, 0.3), bar(0.55, 1.3)], unit: 1 },
    mesh: { family: "cvt", n: 12 },
    order: 2,
    parameters: { kappa: 10 },
    conditions: { "*": { kind: "hard" } },
  },
  {
    id: "plane-wave",
    title: "Plane wave on a disc",
    description: "The scattered wave is known as a series of Hankel functions.",
    ...ring,
    mesh: { family: "quad", n: 4 },
    parameters: { kappa: 3 },
    exact: {
      u: "-sum(m, 0, 1.4*kappa + 15, if(m < 1, 1, 2)*i^m*besselj(m, kappa)/hankel(m, kappa)*hankel(m, kappa*r)*cos(m*(theta - angle*pi/180)))",
    },
    isExactOnOwnDomainOnly: true,
  },
  {
    id: "annulus",
    title: "Source in an annulus",
    description: "The paper's first example, on cells that follow both circles.",
    ...ring,
    ...source("r"),
  },
  {
    id: "annulus-straight",
    title: "Annulus with chords",
    description: "The same with straight edges, which hold the L² rate at 2 whatever the order.",
    ...ring,
    ...source("r"),
    parameters: { edges: "straight" },
  },
  {
    id: "square-frame",
    title: "Source in a square frame",
    description: "The paper's second example, whose outer boundary has corners.",
    ...frame,
    ...source("r"),
  },
  {
    id: "offset-source",
    title: "Offset source",
    description: "No symmetry, so the flux jumps at the corners.",
    ...frame,
    ...source("sqrt((x-0.3)^2 + (y-0.2)^2)"),
  },
];
