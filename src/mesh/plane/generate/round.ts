// Grids made for round domains. On any other domain they are laid over it and clipped.

import { sideName } from "../boundary";
import { Draft, sidesOf } from "../draft";
import { boxSize, type Circle, length, type Point } from "../geometry";
import { clipToShape } from "./clip";
import type { Family, Request } from "./family";
import type { Shape } from "./shape";

/** The circle of each loop, if every loop is a whole circle and all have one centre. */
function concentricCircles({ domain }: Shape): Circle[] {
  if (domain.borders) return [];
  const circles = domain.loops.map((loop) =>
    loop.every(({ curve }) => curve === loop[0].curve) ? loop[0].curve : undefined,
  );
  return circles.every((circle) => circle && circle.x === circles[0]?.x && circle.y === circles[0].y)
    ? (circles as Circle[])
    : [];
}

function enclosingCircle({ box: [left, bottom, right, top] }: Shape): Circle {
  return { x: (left + right) / 2, y: (bottom + top) / 2, radius: 0.6 * length(right - left, top - bottom) };
}

/** Rings of quadrilaterals between the radii. Vertex k of ring i is number i · sectors + k. */
function rings({ x, y }: Circle, radii: number[], sectors: number): Draft {
  const draft = new Draft();
  for (const [i, radius] of radii.entries()) {
    for (let k = 0; k < sectors; k++) {
      draft.addPoint(
        x + radius * Math.cos((2 * Math.PI * k) / sectors),
        y + radius * Math.sin((2 * Math.PI * k) / sectors),
      );
      const [here, next] = [i * sectors + k, i * sectors + ((k + 1) % sectors)];
      if (i > 0) draft.cells.push([here - sectors, here, next, next - sectors]);
    }
  }
  return draft;
}

function polarGrid({ shape, n, options }: Request): Draft {
  const [outer, inner] = concentricCircles(shape);
  if (outer && inner) {
    const sectors = options.sectors * n;
    const radius = (t: number): number =>
      (1 - options.geometric) * (inner.radius + t * (outer.radius - inner.radius)) +
      options.geometric * inner.radius * (outer.radius / inner.radius) ** t;
    const draft = rings(
      outer,
      Array.from({ length: n + 1 }, (_, i) => radius(i / n)),
      sectors,
    );
    for (const [a, b] of sidesOf(Array.from({ length: sectors }, (_, k) => k))) {
      draft.setTag(a, b, { part: shape.domain.loops[1][0].part, curve: inner });
      const [from, to] = [a + n * sectors, b + n * sectors];
      const parts = new Set(shape.domain.loops[0].map(({ part }) => part));
      draft.setTag(from, to, {
        part: parts.size === 1 ? [...parts][0] : sideName(draft.segment(from, to)),
        curve: outer,
      });
    }
    return draft;
  }
  const circle = enclosingCircle(shape);
  const count = Math.ceil((n * circle.radius) / shape.domain.unit) + 1;
  const sectors = Math.max(8, options.sectors * Math.ceil(count * 0.75));
  const draft = rings(
    circle,
    Array.from({ length: count }, (_, i) => (circle.radius * (i + 1)) / count),
    sectors,
  );
  // Triangles fill the centre, where one polygon would gain vertices without end.
  const centre = draft.addPoint(circle.x, circle.y);
  for (let k = 0; k < sectors; k++) draft.cells.push([centre, k, (k + 1) % sectors]);
  return clipToShape(draft, shape);
}

/** The square's grid of (s, t), from t = −1 up to `top`, mapped onto a disc. */
function squircleGrid({ x, y, radius }: Circle, n: number, top: number): Draft {
  const draft = new Draft();
  const stride = 2 * n + 1;
  for (let j = 0; j <= n * (1 + top); j++) {
    for (let i = 0; i < stride; i++) {
      const [s, t]: Point = [i / n - 1, j / n - 1];
      const corner = draft.addPoint(
        x + radius * s * Math.sqrt(1 - (t * t) / 2),
        y + radius * t * Math.sqrt(1 - (s * s) / 2),
      );
      if (i > 0 && j > 0) draft.cells.push([corner - stride - 1, corner - stride, corner, corner - 1]);
    }
  }
  return draft;
}

function mappedDisc({ shape, n }: Request): Draft {
  const [loop, ...holes] = shape.domain.loops;
  const { curve } = loop[0];
  const straight = loop.filter((corner) => !corner.curve);
  const isLowerHalf =
    curve &&
    !shape.borders &&
    straight.length === 1 &&
    straight[0].at[0] === curve.x + curve.radius &&
    shape.box[3] === curve.y &&
    boxSize(shape.box) === 2 * curve.radius;
  const isWhole = concentricCircles(shape).length === 1;
  const circle = curve && holes.length === 0 && (isLowerHalf || isWhole) ? curve : enclosingCircle(shape);
  const count = Math.ceil((n * circle.radius) / shape.domain.unit);
  if (circle !== curve) return clipToShape(squircleGrid(circle, count + 1, 1), shape);

  const draft = squircleGrid(curve, count, isWhole ? 1 : 0);
  for (const [a, b] of draft.cells.flatMap(sidesOf)) {
    if (!draft.isBoundaryEdge(a, b)) continue;
    const part = sideName(draft.segment(a, b));
    draft.setTag(a, b, { part, curve: isWhole || part !== "top" ? curve : undefined });
  }
  return draft;
}

export const roundFamilies: Family[] = [
  {
    id: "annulus",
    title: "Polar grid",
    description: "Rings of quadrilaterals about the centre. On an annulus there are n rings.",
    options: [
      {
        id: "sectors",
        label: "Sectors per ring",
        meaning: "The number of sectors over the number of rings.",
        default: 8,
        min: 4,
        max: 16,
        step: 1,
      },
      {
        id: "geometric",
        label: "Geometric radii",
        meaning: "On an annulus, from evenly spaced radii (0) to a constant ratio (1).",
        default: 0,
        min: 0,
        max: 1,
      },
    ],
    cellsPerSquare: ({ sectors }) => sectors / 2,
    build: polarGrid,
  },
  {
    id: "half-disc",
    title: "Mapped disc",
    description: "A square grid bent onto a disc or its lower half.",
    options: [],
    cellsPerSquare: () => 3,
    build: mappedDisc,
  },
];
