// The examples' meshes. Each subdomain is meshed by itself, and the pieces are glued through hanging nodes.
import { type Domain, polygonLoop, rectangle } from "../../mesh/domain/domain";
import { Draft, edgeEnds } from "../../mesh/plane/draft";
import { generateMesh, type Recipe } from "../../mesh/plane/generate/generate";
import { type Box, centroid } from "../../mesh/plane/geometry";
import { type Mesh, polygonOf } from "../../mesh/plane/mesh";
import { insertHangingNodes, weldVertices } from "../../mesh/plane/repair";
import { paint } from "./regions";

interface Piece {
  region: "fluid" | "porous";
  box: Box;
  /** The length that holds n cells. */
  unit: number;
  /** How many times taller than wide its cells are. */
  stretch?: number;
}

function glue(recipe: Recipe, pieces: readonly Piece[]): Draft {
  const draft = new Draft();
  for (const [i, { region, box, unit, stretch = 1 }] of pieces.entries()) {
    const [left, bottom, right, top] = box;
    const seed = (recipe.seed ?? 1) + i;
    const mesh = generateMesh({ ...recipe, seed }, rectangle(left, bottom, left + stretch * (right - left), top, unit));
    draft.append(
      { ...mesh, points: mesh.points.map((x, j) => (j % 2 === 0 ? left + (x - left) / stretch : x)) },
      region,
    );
  }
  weldVertices(draft);
  insertHangingNodes(draft);
  return draft;
}

export const halves = (recipe: Recipe): Mesh =>
  glue(recipe, [
    { region: "fluid", box: [0, 0, 0.5, 1], unit: 1 },
    { region: "porous", box: [0.5, 0, 1, 1], unit: 1 },
  ]).toMesh();

const circle = (radius: number): { x: number; y: number; radius: number } => ({ x: 0, y: 0, radius });

export const filterDomain: Domain = {
  loops: [
    polygonLoop([1, 0, 3, 0, 0, 3, 0, 1], ["bottom", "right", "top", "left"]).map((corner, i) =>
      i % 2 === 1 ? { ...corner, curve: circle(i === 1 ? 3 : 1) } : corner,
    ),
  ],
  unit: 2,
};

/** Meshed in the plane of radius and angle, so that "left" is the inner arc, and "top" the side on the y axis. */
export function filter(recipe: Recipe): Mesh {
  const draft = glue({ ...recipe, n: Math.max(recipe.n, 2) }, [
    { region: "fluid", box: [2, 0, 3, 3], unit: 2 },
    { region: "porous", box: [1, 0, 2, 3], unit: 2 },
  ]);
  const { points } = draft;
  for (const [key, { part }] of draft.tags)
    if (part === "left" || part === "right") draft.tags.set(key, { part, curve: circle(points[2 * edgeEnds(key)[0]]) });
  for (let i = 0; i < points.length; i += 2) {
    const [radius, angle] = [points[i], (points[i + 1] * Math.PI) / 6];
    [points[i], points[i + 1]] = [radius * Math.cos(angle), radius * Math.sin(angle)];
  }
  return draft.toMesh();
}

const [WIDTH, HEIGHT] = [0.87, 1.37];
export const scaffoldDomain = rectangle(0, 0, WIDTH, HEIGHT);

/** Two chambers, and between them two porous blocks with a channel that is at least four cells wide. */
export function scaffold(recipe: Recipe): Mesh {
  const across = Math.max(4, Math.round(recipe.n / 3));
  const length = WIDTH / 2;
  return glue(recipe, [
    { region: "fluid", box: [0, 0, WIDTH, 0.25], unit: WIDTH },
    { region: "fluid", box: [0, 1.12, WIDTH, HEIGHT], unit: WIDTH },
    { region: "fluid", box: [0.42, 0.25, 0.45, 1.12], unit: length, stretch: (across * length) / recipe.n / 0.03 },
    { region: "porous", box: [0, 0.25, 0.42, 1.12], unit: WIDTH },
    { region: "porous", box: [0.45, 0.25, WIDTH, 1.12], unit: WIDTH },
  ]).toMesh();
}

export const riverDomain = rectangle(0, 0, 2, 1);

/** A dune and a round clump, painted cell by cell as a user would. */
export function river(recipe: Recipe): Mesh {
  const mesh = generateMesh(recipe, riverDomain);
  return paint(mesh, (cell) => {
    const [x, y] = centroid(polygonOf(mesh, cell));
    return y < 0.55 - 3 * (x - 0.7) ** 2 || Math.hypot(x - 1.45, y - 0.58) < 0.19;
  });
}
