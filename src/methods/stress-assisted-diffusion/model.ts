// The two laws that couple the solid and the solute, and the data of an exact solution.

import { div, grad, inner, matrixTimes, normal, plus, times } from "../../expression/calculus";
import { call, constant, type Expression, negate, product, quotient, sum, variable } from "../../expression/expression";
import type { Formulas, Settings } from "../../problem/method";
import { stressFormulas } from "../common/elasticity";
import { coefficientIn } from "../common/material";

export const MOBILITIES = ["exponential", "capped", "quadratic"] as const;

type Tensor = readonly Expression[];

function mobility({ choice }: Settings, read: (id: string) => Expression, [xx, xy, , yy]: Tensor): Tensor {
  const m0 = read("m0");
  if (choice("mobility") === "quadratic") {
    const square = [
      sum(product(xx, xx), product(xy, xy)),
      product(xy, sum(xx, yy)),
      sum(product(xy, xy), product(yy, yy)),
    ];
    const [a, b, d] = times(product(m0, m0, read("m1")), square);
    return [sum(m0, a), b, b, sum(m0, d)];
  }
  const m1 = choice("mobility") === "capped" ? call("min", read("m1"), quotient(0.1, read("lambda"))) : read("m1");
  const scalar = product(m0, call("exp", product(-1, m1, sum(xx, yy))));
  return [scalar, constant(0), constant(0), scalar];
}

/** By way of the Schur complements, as the determinant of an exponential law overflows long before its entries do. */
function inverse([a, b, , d]: Tensor): Tensor {
  const reduced = (p: Expression, q: Expression): Expression => quotient(1, sum(p, negate(product(b, quotient(b, q)))));
  const off = negate(product(quotient(b, a), reduced(d, a)));
  return [reduced(a, d), off, off, reduced(d, a)];
}

/** 𝕄⁻¹ as formulas in the stress, whose entries take the place of the coordinates x, y and z. The coefficients that vary are inputs. */
export function resistanceLaw(settings: Settings): { law: Tensor; inputs: string[] } {
  const inputs: string[] = [];
  const read = (id: string): Expression => {
    const given = coefficientIn(settings, id);
    if (typeof given === "number") return constant(given);
    inputs.push(id);
    return variable(id);
  };
  return { law: inverse(mobility(settings, read, ["x", "y", "y", "z"].map(variable))), inputs };
}

function withConcentration(formula: Expression, phi: Expression): Expression {
  if (formula.operation === "variable" && formula.name === "phi") return phi;
  return formula.args.length === 0
    ? formula
    : call(formula.operation, ...formula.args.map((arg) => withConcentration(arg, phi)));
}

/** The data, and with them the other exact fields. */
export function derive({ u, phi }: Formulas, settings: Settings): Formulas {
  const { formula } = settings;
  const read = (id: string): Expression => formula(id)[0];
  const swelling = withConcentration(formula("swelling")[0], phi[0]);
  const stress = stressFormulas(u, { lambda: read("lambda"), mu: read("mu") }).map((entry, i) =>
    i % 3 === 0 ? sum(entry, negate(swelling)) : entry,
  );
  const M = mobility(settings, read, stress);
  const zeta = matrixTimes(M, grad(phi));
  return {
    f: times(-1, div(stress)),
    g: plus(times(read("theta"), phi), times(-1, div(zeta))),
    displacement: u,
    traction: matrixTimes(stress, normal()),
    concentration: phi,
    flux: [inner(zeta, normal())],
    strain: stressFormulas(u, { lambda: 0, mu: 0.5 }),
    p: plus(times(negate(read("lambda")), div(u)), [swelling]),
    zeta,
    divergence: div(zeta),
    resistance: inverse(M),
  };
}
