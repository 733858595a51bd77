import { formatPoint, InputError } from "../../../base/errors";
import type { Slider } from "../../../base/slider";
import { compile } from "../../../expression/evaluate";
import { parseFormula } from "../../../expression/parse";
import { boxSize, length } from "../geometry";
import type { Density, Request } from "./family";
import type { Shape } from "./shape";

export const gradingOptions = (grading = 0): Slider[] => [
  {
    id: "grading",
    label: "Grading",
    meaning: "How strongly the cells shrink towards the focus.",
    default: grading,
    min: 0,
    max: 1,
  },
  {
    id: "focus-x",
    label: "Focus x",
    meaning: "Where the cells are smallest, from the left (0) to the right (1).",
    default: 0.5,
    min: 0,
    max: 1,
  },
  {
    id: "focus-y",
    label: "Focus y",
    meaning: "Where the cells are smallest, from the bottom (0) to the top (1).",
    default: 0.5,
    min: 0,
    max: 1,
  },
];

/** The typed density, or else the one that the grading options describe. None means even cells. */
export function densityFor(shape: Shape, options: Request["options"], formula?: string): Density | undefined {
  if (formula) {
    const program = compile([parseFormula(formula, "the mesh density")]);
    return (x, y) =>
      program.run([x, y])[0].map((value, i) => {
        if (value >= 0) return Math.min(value, 1e100);
        if (!shape.contains(x[i], y[i])) return 0;
        throw new InputError(
          `The mesh density must be a positive number, and is ${Number(value.toPrecision(3))} at ${formatPoint(x[i], y[i])}.`,
        );
      });
  }
  if (!options.grading) return undefined;
  const [left, bottom, right, top] = shape.box;
  const focusX = left + options["focus-x"] * (right - left);
  const focusY = bottom + options["focus-y"] * (top - bottom);
  const size = boxSize(shape.box);
  return (x, y) =>
    Float64Array.from(x, (_, i) => (0.02 + length(x[i] - focusX, y[i] - focusY) / size) ** (-2 * options.grading));
}

export const SAMPLES_PER_SIDE = 128;

/** The density at the centres of a grid over the box, row by row, and zero outside the domain. */
export function sampleDensity(shape: Shape, density: Density): Float64Array {
  const [left, bottom, right, top] = shape.box;
  const count = { length: SAMPLES_PER_SIDE ** 2 };
  const x = Float64Array.from(
    count,
    (_, k) => left + ((right - left) * ((k % SAMPLES_PER_SIDE) + 0.5)) / SAMPLES_PER_SIDE,
  );
  const y = Float64Array.from(
    count,
    (_, k) => bottom + ((top - bottom) * (Math.floor(k / SAMPLES_PER_SIDE) + 0.5)) / SAMPLES_PER_SIDE,
  );
  const samples = density(x, y).map((value, k) => (shape.contains(x[k], y[k]) ? value : 0));
  if (!samples.some((value) => value > 0))
    throw new InputError(
      "The mesh density must be positive somewhere in the domain, and the domain not too thin to grade.",
    );
  return samples;
}
