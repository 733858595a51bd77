// Fundamental solutions in the plane.
import { hankel01 } from "../expression/bessel";

export interface Kernel {
  /** 1 if it is real, 2 if it is complex. */
  parts: 1 | 2;
  waveNumber: number;
  /** From r², writes G and F for each part, where ∂G/∂n_y = F (x − y)·n_y. */
  evaluate(squaredDistance: number, out: Float64Array): void;
  /** The factors a of the real G and F, each of which is −a log r plus a part with no logarithm. */
  logFactors(values: Float64Array): [single: number, double: number];
}

/** G = −log(r / scale) / 2π. The single layer is positive definite if the scale exceeds the boundary's diameter. */
export function laplaceKernel(scale = 1): Kernel {
  const shrink = 1 / (scale * scale);
  return {
    parts: 1,
    waveNumber: 0,
    evaluate(squaredDistance, out) {
      out[0] = (-0.25 / Math.PI) * Math.log(squaredDistance * shrink);
      out[1] = 0.5 / Math.PI / squaredDistance;
    },
    logFactors: () => [0.5 / Math.PI, 0],
  };
}

/** G = (i/4) H₀(κr), which radiates outwards with the time factor exp(−iωt). */
export const helmholtzKernel = (waveNumber: number): Kernel => ({
  parts: 2,
  waveNumber,
  evaluate(squaredDistance, out) {
    const r = Math.sqrt(squaredDistance);
    hankel01(waveNumber * r, out);
    const j0 = out[0];
    const j1 = out[2];
    const factor = waveNumber / (4 * r);
    out[0] = -out[1] / 4;
    out[1] = -factor * out[3];
    out[2] = j0 / 4;
    out[3] = factor * j1;
  },
  logFactors: (values) => [(2 / Math.PI) * values[2], (2 / Math.PI) * values[3]],
});
