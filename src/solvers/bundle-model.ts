// The cutting plane model of a bundle method, and the search direction that it gives.
import { Matrix } from "../linalg/dense/matrix";
import { addScaled, dot, total } from "../linalg/dense/vector";
import { simplexQp } from "./simplex-qp";

const MAX_CUTS = 20;

/** A linearisation made at some trial point. */
export interface Cut {
  subgradient: Float64Array;
  /** M⁻¹ times the subgradient. */
  ascent: Float64Array;
  /** Its value at the current point. */
  value: number;
  /** A bound on the distance from the trial point to the current one. */
  distance: number;
}

/** The recent cuts of one function. The first is the aggregate, which stands for all that were dropped. */
export class Bundle {
  readonly cuts: Cut[];

  /** `level` is what the cuts' values are measured from. `gamma` is zero for a convex function. */
  constructor(
    first: Cut,
    public level: number,
    private readonly gamma: number,
  ) {
    this.cuts = [{ ...first }, first];
  }

  /** How little the cut says about the current point. */
  locality({ value, distance }: Cut): number {
    return Math.max(Math.abs(this.level - value), this.gamma * distance * distance);
  }

  /** Follows the current point along t·d. */
  move(d: Float64Array, t: number, length: number): void {
    for (const cut of this.cuts) {
      cut.value += t * dot(cut.subgradient, d);
      cut.distance += t * length;
    }
  }

  add(cut: Cut): void {
    if (this.cuts.push(cut) > MAX_CUTS + 1) this.cuts.splice(1, 1);
  }

  aggregate(weights: Float64Array): Cut {
    const sum = total(weights);
    const { length } = this.cuts[0].ascent;
    const mean = { subgradient: new Float64Array(length), ascent: new Float64Array(length), value: 0, distance: 0 };
    for (const [j, cut] of this.cuts.entries()) {
      const share = sum > 0 ? weights[j] / sum : 1 / weights.length;
      addScaled(mean.subgradient, cut.subgradient, share);
      addScaled(mean.ascent, cut.ascent, share);
      mean.value += share * cut.value;
      mean.distance += share * cut.distance;
    }
    this.cuts[0] = mean;
    return mean;
  }
}

/** A lower bound on one entry. */
export interface Bound {
  index: number;
  limit: number;
  /** M⁻¹ times the outward normal, which is minus a unit vector. */
  ascent: Float64Array;
}

export interface Direction {
  d: Float64Array;
  /** qᵀM⁻¹q for the aggregate subgradient q. */
  square: number;
  locality: number;
}

/** Solves the dual of the proximal subproblem with this weight, and renews each bundle's aggregate. */
export function findDirection(
  bundles: readonly Bundle[],
  bounds: readonly Bound[],
  x: Float64Array,
  weight: number,
): Direction {
  const cuts = bundles.flatMap((bundle) => bundle.cuts);
  const rows = [...cuts, ...bounds];
  const product = (i: number, vector: Float64Array): number =>
    i < cuts.length ? dot(cuts[i].subgradient, vector) : -vector[bounds[i - cuts.length].index];
  const H = Matrix.from(
    rows.length,
    rows.length,
    (i, j) => product(Math.max(i, j), rows[Math.min(i, j)].ascent) / weight,
  );
  const costs = [
    ...bundles.flatMap((bundle) => bundle.cuts.map((cut) => bundle.locality(cut))),
    ...bounds.map(({ index, limit }) => x[index] - limit),
  ];
  const z = simplexQp(H, costs, cuts.length);
  const ascent = new Float64Array(x.length);
  for (const [j, row] of rows.entries()) if (z[j] > 0) addScaled(ascent, row.ascent, z[j]);
  const square = z.reduce((sum, share, j) => (share > 0 ? sum + share * product(j, ascent) : sum), 0);
  let locality = dot(z.subarray(cuts.length), costs.slice(cuts.length));
  let first = 0;
  for (const bundle of bundles) {
    const shares = z.subarray(first, first + bundle.cuts.length);
    locality += total(shares) * bundle.locality(bundle.aggregate(shares));
    first += shares.length;
  }
  return { d: ascent.map((value) => -value / weight), square: Math.max(0, square), locality };
}
