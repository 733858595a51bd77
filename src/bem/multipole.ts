// The potential at very many points, for pictures. Beyond a circle it is a Fourier series, fitted to its values there.
import { hankel01 } from "../expression/bessel";
import type { Points } from "../expression/program";
import { dot } from "../linalg/dense/vector";
import { boundingBox, length } from "../mesh/plane/geometry";
import type { CurveElements } from "./curve";
import { type CauchyData, curvePotential } from "./curve-potential";
import type { Kernel } from "./kernels";

const TOLERANCE = 1e-4;
/** The circle's radius over that of the curve, and the modes to keep past those that propagate. */
const CLEARANCE = 1.08;
const EVANESCENT_MODES = 40;

/** Writes each mode's value at a radius over that on the circle: real and imaginary part in turn. */
type Decay = (r: number, out: Float64Array) => void;

/** `curvePotential` to about three digits. */
export function quickPotential(
  elements: CurveElements,
  kernel: Kernel,
  data: readonly CauchyData[],
  [xs, ys]: Points,
): Float64Array[] {
  const { x, y, radius } = circleAround(elements);
  const modes = Math.ceil(kernel.waveNumber * radius) + EVANESCENT_MODES;
  const angles = Array.from({ length: 2 * modes }, (_, j) => (Math.PI * j) / modes);
  const near = Array.from(xs, (_, p) => p).filter((p) => length(xs[p] - x, ys[p] - y) < radius);
  const probes = [
    [...angles.map((angle) => x + radius * Math.cos(angle)), ...near.map((p) => xs[p])],
    [...angles.map((angle) => y + radius * Math.sin(angle)), ...near.map((p) => ys[p])],
  ];
  const direct = curvePotential(elements, kernel, data, probes, TOLERANCE);
  const [re, im = new Float64Array(2 * modes)] = direct.map((part) => fourierCoefficients(part, angles));
  const isLaplace = kernel.parts === 1;
  const decay = isLaplace ? powerDecay(radius) : hankelDecay(kernel.waveNumber, radius, modes);
  const logFactor = isLaplace ? dot(elements.fluxIntegrals, data[0].flux) / (2 * Math.PI) : 0;

  const results = [new Float64Array(xs.length), new Float64Array(xs.length)];
  const factors = new Float64Array(2 * modes);
  for (let p = 0; p < xs.length; p++) {
    const r = length(xs[p] - x, ys[p] - y);
    if (r < radius) continue;
    decay(r, factors);
    const dx = (xs[p] - x) / r;
    const dy = (ys[p] - y) / r;
    let real = logFactor * Math.log(r / radius);
    let imaginary = 0;
    for (let at = 0, cos = 1, sin = 0; at < factors.length; at += 2) {
      const a = re[at] * cos + re[at + 1] * sin;
      const b = im[at] * cos + im[at + 1] * sin;
      real += a * factors[at] - b * factors[at + 1];
      imaginary += a * factors[at + 1] + b * factors[at];
      const turned = cos * dx - sin * dy;
      sin = sin * dx + cos * dy;
      cos = turned;
    }
    results[0][p] = real;
    results[1][p] = imaginary;
  }
  return direct.map((values, part) => {
    for (const [i, p] of near.entries()) results[part][p] = values[angles.length + i];
    return results[part];
  });
}

function circleAround({ panels }: CurveElements): { x: number; y: number; radius: number } {
  const points = panels.flatMap((panel) => [0, 0.25, 0.5, 0.75].flatMap((t) => [...panel.placeAt(t).subarray(0, 2)]));
  const [left, bottom, right, top] = boundingBox(points);
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  let reach = 0;
  for (let i = 0; i < points.length; i += 2) reach = Math.max(reach, length(points[i] - x, points[i + 1] - y));
  return { x, y, radius: CLEARANCE * reach };
}

/** The factors of cos mθ and sin mθ in turn, from values at equally spaced angles. */
function fourierCoefficients(values: Float64Array, angles: readonly number[]): Float64Array {
  const count = angles.length;
  const waves = [angles.map(Math.cos), angles.map(Math.sin)];
  return new Float64Array(count).map((_, at) => {
    const m = at >> 1;
    let sum = 0;
    for (let j = 0; j < count; j++) sum += values[j] * waves[at & 1][(m * j) % count];
    return ((m === 0 ? 1 : 2) * sum) / count;
  });
}

const powerDecay =
  (radius: number): Decay =>
  (r, out) => {
    for (let at = 0, power = 1; at < out.length; at += 2, power *= radius / r) out[at] = power;
  };

/** H_m(κr) / H_m(κ radius), by the recurrence on the quotients themselves, as H_m alone would overflow. */
function hankelDecay(kappa: number, radius: number, modes: number): Decay {
  const inverse = (re: number, im: number): number[] => [re, -im].map((part) => part / (re * re + im * im));
  const h = new Float64Array(4);
  hankel01(kappa * radius, h);
  const scales = [...inverse(h[0], h[1]), ...inverse(h[2], h[3])];
  /** H_m / H_{m+1} on the circle. */
  const steps = [h[0] * scales[2] - h[1] * scales[3], h[0] * scales[3] + h[1] * scales[2]];
  for (let m = 1; m < modes; m++)
    steps.push(...inverse((2 * m) / (kappa * radius) - steps[2 * m - 2], -steps[2 * m - 1]));
  return (r, out) => {
    hankel01(kappa * r, h);
    for (let at = 0; at < 4; at += 2) {
      out[at] = h[at] * scales[at] - h[at + 1] * scales[at + 1];
      out[at + 1] = h[at] * scales[at + 1] + h[at + 1] * scales[at];
    }
    const rise = 1 / (kappa * r);
    for (let at = 2; at + 2 < out.length; at += 2) {
      const re = at * rise * out[at] - steps[at - 2] * out[at - 2] + steps[at - 1] * out[at - 1];
      const im = at * rise * out[at + 1] - steps[at - 2] * out[at - 1] - steps[at - 1] * out[at - 2];
      out[at + 2] = re * steps[at] - im * steps[at + 1];
      out[at + 3] = re * steps[at + 1] + im * steps[at];
    }
  };
}
