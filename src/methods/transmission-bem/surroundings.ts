// The exterior field in space, as polynomials on a grid of boxes around the domain. It is NaN on those inside Γ.
import type { CauchyData } from "../../bem/curve-potential";
import { PICTURE_REACHES, type SurfaceElements } from "../../bem/surface";
import { solveDense } from "../../linalg/dense/dense-solve";
import { Matrix } from "../../linalg/dense/matrix";
import { cellCount, verticesOf } from "../../mesh/plane/mesh";
import { generateVolume } from "../../mesh/volume/generate";
import { AXES, boundsOf, byAxis, longestSide, vectorAt } from "../../mesh/volume/space";
import type { Drawing } from "../../problem/method";
import { gauss } from "../../vem/geometry/gauss";
import { frameLength, type PiecewisePolynomial } from "../../vem/measure/fields";
import { monomialsAt, polynomialCount } from "../../vem/polynomials/monomials";

/** Boxes along the domain's longest side, and how many more lie beyond each of its walls. */
const [BOXES, MARGIN] = [4, 2];
const DEGREE = 3;
const FRAME = frameLength(3);

/** Points in a box, from −1 to 1 along each axis. The black squares of Gauss's lattice determine a cubic. */
const NODES = gauss(DEGREE + 1).nodes.map((node) => 2 * node - 1);
const PLACES = Array.from({ length: NODES.length ** 3 }, (_, p) =>
  AXES.map((axis) => Math.floor(p / NODES.length ** axis) % NODES.length),
).filter(([i, j, k]) => (i + j + k) % 2 === 0);
const LATTICE = AXES.map((axis) => PLACES.map((place) => NODES[place[axis]]));

/** The fit is made when a picture first asks for it, so that a solve for its figures alone does not pay. */
export function surroundings(elements: SurfaceElements, data: CauchyData): NonNullable<Drawing["exterior3d"]> {
  const bounds = boundsOf(elements.points.flat());
  const margin = (MARGIN * longestSide(bounds)) / BOXES;
  const mesh = generateVolume(
    { family: "cube", n: BOXES + 2 * MARGIN },
    { low: byAxis((axis) => bounds.low[axis] - margin), high: byAxis((axis) => bounds.high[axis] + margin) },
  );
  const fit = (): PiecewisePolynomial => {
    const count = polynomialCount(DEGREE, 3);
    const frames = new Float64Array(FRAME * cellCount(mesh));
    const coefficients = new Float64Array(count * cellCount(mesh)).fill(Number.NaN);
    const monomials = monomialsAt([0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], 0, LATTICE, DEGREE);
    const one = { trace: data.trace.map(() => 1), flux: data.flux.map(() => 0) };
    for (let box = 0; box < cellCount(mesh); box++) {
      const { low, high } = boundsOf(
        Array.from(verticesOf(mesh, box), (vertex) => vectorAt(mesh.points, vertex)).flat(),
      );
      const points = AXES.map((axis) => {
        const [middle, half] = [(high[axis] + low[axis]) / 2, (high[axis] - low[axis]) / 2];
        frames[FRAME * box + axis] = middle;
        frames[FRAME * box + 3 + 4 * axis] = 1 / half;
        return Float64Array.from(LATTICE[axis], (x) => middle + half * x);
      });
      const isClear = AXES.some((axis) => points[axis].every((x) => x < bounds.low[axis] || x > bounds.high[axis]));
      // The double layer of 1 is −1 inside Γ and 0 outside.
      const isOutside = isClear
        ? undefined
        : elements.potential(one, points, PICTURE_REACHES).map((value) => Number(value > -0.5));
      if (isOutside?.includes(1) === false) continue;
      coefficients.set(
        leastSquares(monomials, elements.potential(data, points, PICTURE_REACHES), isOutside),
        count * box,
      );
    }
    return { kind: "polynomial", dimension: 3, degree: DEGREE, components: 1, frames, coefficients };
  };
  let u: PiecewisePolynomial | undefined;
  return {
    mesh,
    fields: {
      get u(): PiecewisePolynomial {
        u ??= fit();
        return u;
      },
    },
  };
}

/** Where only some points count, a slight penalty keeps the terms that they do not determine small. */
function leastSquares(monomials: Matrix, values: Float64Array, mask?: Float64Array): Float64Array {
  const used = mask ? Matrix.from(monomials.rows, monomials.cols, (a, p) => monomials.get(a, p) * mask[p]) : monomials;
  const gram = used.times(monomials.transposed());
  for (let a = 1; mask?.includes(0) && a < gram.rows; a++) gram.increase(a, a, a < 4 ? 1e-5 : 1e-3);
  return solveDense(gram, new Matrix(gram.rows, 1, used.apply(values))).data;
}
