import { type Domain, rectangle } from "../../mesh/domain/domain";
import { Draft } from "../../mesh/plane/draft";
import { generateMesh, type Recipe } from "../../mesh/plane/generate/generate";
import type { Mesh } from "../../mesh/plane/mesh";
import type { Example, Settings } from "../../problem/method";

function stack(lower: Mesh, upper: Mesh): Mesh {
  const draft = new Draft();
  draft.append(lower, "lower");
  draft.append(upper, "upper");
  return draft.toMesh();
}

/** The lower square's mesh mirrors the upper one's, but a random family draws it anew. */
function twoSquares(recipe: Recipe, { number }: Settings): Mesh {
  const square = rectangle(0, 0, 1, 1);
  const { points, cells } = Draft.from(generateMesh({ ...recipe, seed: (recipe.seed ?? 1) + 1 }, square));
  const lower = new Draft(
    points.map((value, i) => (i % 2 === 0 ? value : -value)),
    cells.map((cell) => cell.toReversed()),
  );
  const inner = [...Array(points.length / 2).keys()].filter((vertex) => {
    const [x, y] = lower.point(vertex);
    return Math.abs(y) < 1e-12 && x > 1e-12 && x < 1 - 1e-12;
  });
  const shift = (0.02 * number("small-edges")) / recipe.n;
  for (const vertex of inner.sort((a, b) => points[2 * b] - points[2 * a])) {
    if (shift > 0 && points[2 * vertex] + shift < 1) lower.tryMove(vertex, [points[2 * vertex] + shift, 0]);
  }
  return stack(lower.toMesh(), generateMesh(recipe, square));
}

const conditions = {
  base: { kind: "dirichlet" },
  top: { kind: "dirichlet" },
  contact: { kind: "contact" },
  "*": { kind: "traction" },
};
const squares = { domain: rectangle(0, -1, 1, 1), mesh: { family: "cvt", n: 10 }, conditions, buildMesh: twoSquares };

const R = 0.5;
const rim = { x: 0, y: R, radius: R };
const halfDisc: Domain = {
  loops: [
    [
      { at: [-R, R], part: "left", curve: rim },
      { at: [-R * Math.SQRT1_2, R - R * Math.SQRT1_2], part: "bottom", curve: rim },
      { at: [R * Math.SQRT1_2, R - R * Math.SQRT1_2], part: "right", curve: rim },
      { at: [R, R], part: "top" },
    ],
  ],
  unit: R,
};

const [radius, angle, a] = ["sqrt((x-0.4)^2 + y^2)", "atan2(y, x-0.4)", "1/(lambda+1)"];

export const examples: Example[] = [
  {
    id: "hertz",
    field: "stress",
    title: "Hertz contact",
    description: "A soft half disc is pressed onto a stiff, nearly incompressible block.",
    domain: halfDisc,
    mesh: { family: "half-disc", n: 12 },
    // E = 70 and ν = 0.3 above, E = 70000 and ν = 0.4999 below.
    parameters: {
      mu: 70 / 2.6,
      lambda: 21 / 0.52,
      "lower-mu": "70000/2.9998",
      "lower-lambda": "4999*70000/2.9998",
      guide: "axis",
    },
    conditions: { ...conditions, top: { kind: "traction", value: "0; -q" } },
    buildMesh(recipe) {
      const block =
        recipe.family === "half-disc" ? { family: "quad", n: 4 } : { ...recipe, n: Math.ceil(recipe.n / 2) };
      return stack(generateMesh(block, rectangle(-R, -1, R, 0)), generateMesh(recipe, halfDisc));
    },
  },
  {
    id: "lift-off",
    title: "Lift-off",
    description: "The contact opens left of x = 0.4, and to the right the pressure rises like a square root.",
    ...squares,
    exact: {
      u: `y*${radius}^0.5*sin(${angle}/2)/2 - ${a}*${radius}^1.5*cos(1.5*${angle})/3; y*${radius}^0.5*cos(${angle}/2)/2 - (1 + ${a})*${radius}^1.5*sin(1.5*${angle})/3`,
    },
    rateLimits: { "displacement-h1": 1.5, "pressure-l2": 1.5 },
  },
  {
    id: "trigonometric",
    title: "Trigonometric",
    description: "The paper's smooth solution. It has no divergence, and the bodies touch everywhere.",
    ...squares,
    parameters: { lambda: 1000 },
    exact: { u: "pi*x*cos(pi*y); -sin(pi*y)" },
  },
  {
    id: "patch",
    title: "Contact patch test",
    description: "A uniform pressure passes exactly between two meshes that do not match.",
    ...squares,
    exact: { u: "0; -(y+1)/lambda" },
  },
];
