// The coefficients, and the data that an exact solution leaves behind.

import { div, grad, inner, matrixTimes, normal, plus, times } from "../../expression/calculus";
import { constantValue } from "../../expression/evaluate";
import { call, type Expression, negate, product, quotient, sum } from "../../expression/expression";
import type { Formulas, Settings } from "../../problem/method";

export interface Coefficients {
  mu: Expression;
  kappa: Expression;
  /** The friction in the Beavers–Joseph–Saffman condition, for the fluid's viscosity beside the interface. */
  gamma(mu: Expression): Expression;
}

export function coefficientsOf({ formula }: Settings): Coefficients {
  const read = (id: string): Expression => formula(id)[0];
  const unlessZero = (given: Expression, otherwise: () => Expression): Expression => {
    const value = constantValue(given);
    return value === undefined ? call("if", given, given, otherwise()) : value === 0 ? otherwise() : given;
  };
  const kappa = unlessZero(product(read("K"), read("mu")), () => read("kappa"));
  const gamma = (mu: Expression): Expression =>
    unlessZero(read("gamma"), () => quotient(product(read("alpha"), mu), call("sqrt", kappa)));
  return { mu: read("mu"), kappa, gamma };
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
  const flux = product(-1, kappa, inner(grad(phi), n));
  return {
    f: plus(times(-1, div(times(mu, grad(velocity)))), grad(p)),
    g: times(-1, div(times(kappa, grad(phi)))),
    stream: chi,
    pressure: phi,
    flux: [flux],
    traction,
    mismatch: [
      sum(inner(velocity, n), negate(flux)),
      ...plus(traction, times(phi[0], n), times(product(gamma(mu), inner(velocity, t)), t)),
    ],
  };
}
