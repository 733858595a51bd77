// The coefficients, and the data that an exact solution leaves behind.
import { grad, inner, laplacian, matrixTimes, normal, plus, times } from "../../expression/calculus";
import { type Expression, negate, product, sum } from "../../expression/expression";
import type { Formulas, Settings } from "../../problem/method";

export interface Coefficients {
  mu: number;
  kappa: number;
  /** The friction in the Beavers–Joseph–Saffman condition. */
  gamma: number;
}

export function coefficientsOf({ number }: Settings): Coefficients {
  const mu = number("mu");
  const kappa = number("K") * mu || number("kappa");
  return { mu, kappa, gamma: number("gamma") || (number("alpha") * mu) / Math.sqrt(kappa) };
}

export function curl(chi: readonly Expression[]): Expression[] {
  const [chiX, chiY] = grad(chi);
  return [chiY, negate(chiX)];
}

/**
 * Besides the loads and boundary data: `mismatch`, what the solution leaves over in the interface's balance of mass,
 * and the force σn + φn + γ(u · t)t by which it misses those of normal and tangential stress.
 */
export function derive({ u: chi, p, phi }: Formulas, settings: Settings): Formulas {
  const { mu, kappa, gamma } = coefficientsOf(settings);
  const velocity = curl(chi);
  const n = normal();
  const t = [negate(n[1]), n[0]];
  const traction = plus(times(mu, matrixTimes(grad(velocity), n)), times(negate(p[0]), n));
  const flux = product(-kappa, inner(grad(phi), n));
  return {
    f: plus(times(-mu, laplacian(velocity)), grad(p)),
    g: times(-kappa, laplacian(phi)),
    stream: chi,
    pressure: phi,
    flux: [flux],
    traction,
    mismatch: [
      sum(inner(velocity, n), negate(flux)),
      ...plus(traction, times(phi[0], n), times(product(gamma, inner(velocity, t)), t)),
    ],
  };
}
