/** Below this the series is used, and above it the continued fraction. */
const CROSSOVER = 2;
const FRACTION_DEPTH = 80;

/** Abramowitz and Stegun 7.1.6, whose terms all have one sign. */
function series(x: number): number {
  let total = x;
  for (let n = 1, term = x; Math.abs(term) > 1e-17 * Math.abs(total); n++) {
    term *= (2 * x * x) / (2 * n + 1);
    total += term;
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * total;
}

/** erfc of a large positive x, by Abramowitz and Stegun 7.1.14. */
function tail(x: number): number {
  let denominator = x;
  for (let n = FRACTION_DEPTH; n > 0; n--) denominator = x + n / 2 / denominator;
  return Math.exp(-x * x) / (Math.sqrt(Math.PI) * denominator);
}

export const erf = (x: number): number =>
  Math.abs(x) < CROSSOVER ? series(x) : Math.sign(x) * (1 - tail(Math.abs(x)));

export const erfc = (x: number): number => (x < CROSSOVER ? 1 - erf(x) : tail(x));
