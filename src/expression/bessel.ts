// Bessel functions of whole order and real argument.

export const MAX_BESSEL_ORDER = 1000;

const EULER = 0.5772156649015329;
/** Power series serve below the table, and Hankel's expansion above it. */
const TABLE = { start: 4, end: 64, step: 0.25, terms: 12 };
const SERIES_TERMS = 17;

/** For each power of x²/4, its factor in J₀, in J₁ and in the regular parts of Y₀ and Y₁. */
const series = new Float64Array(4 * SERIES_TERMS);
for (let m = 0, term = 1, harmonic = 0; m < SERIES_TERMS; m++) {
  const next = harmonic + 1 / (m + 1);
  series.set([term, term / (m + 1), harmonic * term, ((harmonic + next) * term) / (m + 1)], 4 * m);
  term /= -((m + 1) ** 2);
  harmonic = next;
}

function bySeries(x: number, out: Float64Array): void {
  const z = (x * x) / 4;
  let j0 = 0;
  let j1 = 0;
  let y0 = 0;
  let y1 = 0;
  for (let at = 4 * (x < 1 ? 9 : SERIES_TERMS - 1); at >= 0; at -= 4) {
    j0 = j0 * z + series[at];
    j1 = j1 * z + series[at + 1];
    y0 = y0 * z + series[at + 2];
    y1 = y1 * z + series[at + 3];
  }
  const logarithm = Math.log(x / 2) + EULER;
  out[0] = j0;
  out[1] = (2 / Math.PI) * (logarithm * j0 - y0);
  out[2] = (x / 2) * j1;
  out[3] = (2 / Math.PI) * (logarithm * out[2] - 1 / x - (x / 4) * y1);
}

let table: Float64Array | undefined;

/** The Taylor coefficients of J₀ and Y₀ at each node. Bessel's equation gives them, and they give the next node's start. */
function buildTable(): Float64Array {
  const { start, end, step, terms } = TABLE;
  const nodes = (end - start) / step + 1;
  const result = new Float64Array(2 * terms * nodes);
  const first = new Float64Array(4);
  bySeries(start, first);
  for (let kind = 0; kind < 2; kind++) {
    let c = [first[kind], -first[kind + 2]];
    for (let node = 0; node < nodes; node++) {
      const x = start + node * step;
      for (let m = 0; m < 16; m++)
        c.push(-((m + 1) ** 2 * c[m + 1] + x * c[m] + (c[m - 1] ?? 0)) / (x * (m + 1) * (m + 2)));
      for (let m = 0; m < terms; m++) result[2 * (node * terms + m) + kind] = c[m];
      c = [c, c.map((factor, m) => m * factor).slice(1)].map((p) => p.reduceRight((sum, a) => sum * step + a));
    }
  }
  return result;
}

function byTable(x: number, out: Float64Array): void {
  table ??= buildTable();
  const node = Math.round((x - TABLE.start) / TABLE.step);
  const h = x - TABLE.start - node * TABLE.step;
  let j = 0;
  let y = 0;
  let jSlope = 0;
  let ySlope = 0;
  for (let first = 2 * node * TABLE.terms, at = first + 2 * TABLE.terms - 2; at >= first; at -= 2) {
    jSlope = jSlope * h + j;
    ySlope = ySlope * h + y;
    j = j * h + table[at];
    y = y * h + table[at + 1];
  }
  out[0] = j;
  out[1] = y;
  out[2] = -jSlope;
  out[3] = -ySlope;
}

function byExpansion(x: number, out: Float64Array): void {
  const size = 1 / Math.sqrt(Math.PI * x);
  const cos = size * Math.cos(x);
  const sin = size * Math.sin(x);
  for (let n = 0; n < 2; n++) {
    let p = 1;
    let q = 0;
    for (let m = 11; m > 0; m--) {
      const ratio = (4 * n - (2 * m - 1) ** 2) / (8 * m * x);
      const turned = ratio * p;
      p = 1 - ratio * q;
      q = turned;
    }
    const re = n === 0 ? sin + cos : sin - cos;
    const im = n === 0 ? sin - cos : -sin - cos;
    out[2 * n] = re * p - im * q;
    out[2 * n + 1] = re * q + im * p;
  }
}

/** Writes J₀, Y₀, J₁ and Y₁ at x > 0, which are the parts of the Hankel functions H₀ and H₁. */
export function hankel01(x: number, out: Float64Array): void {
  if (x < TABLE.start) bySeries(x, out);
  else if (x < TABLE.end) byTable(x, out);
  else byExpansion(x, out);
}

interface Ladder {
  x: number;
  j: number[];
  y: number[];
}

const lowest = new Float64Array(4);
/** A series asks for many orders at each point of a batch, and one recurrence gives them all. */
const ladders: Ladder[] = [];

function ladderAt(x: number, order: number): Ladder {
  const slot = Math.imul((x * 1e7) | 0, 0x9e3779b1) >>> 20;
  ladders[slot] ??= { x: 0, j: [], y: [] };
  const ladder = ladders[slot];
  const { j, y } = ladder;
  if (ladder.x === x && order < j.length) return ladder;
  const top = Math.max(24, 2 * order);
  ladder.x = x;
  j.length = y.length = Math.min(j.length, top + 1);
  hankel01(x, lowest);
  [j[0], y[0], j[1], y[1]] = lowest;
  const rise = 2 / x;
  for (let n = 1; n < top; n++) {
    y[n + 1] = Number.isFinite(y[n]) ? n * rise * y[n] - y[n - 1] : y[n];
    j[n + 1] = n * rise * j[n] - j[n - 1];
  }
  // Past n = x the upward recurrence loses J. Its ratios are stable downwards, and it has no zero there.
  const turning = Math.floor(x);
  if (turning >= top) return ladder;
  for (let n = top + 10 + Math.ceil(8 * Math.cbrt(x)), ratio = 0; n > turning; n--) {
    ratio = 1 / (n * rise - ratio);
    if (n <= top) j[n] = ratio;
  }
  for (let n = turning; n < top; n++) j[n + 1] *= j[n];
  return ladder;
}

function bessel(kind: 0 | 1, n: number, x: number): number {
  const order = Math.abs(n);
  if (!Number.isInteger(n) || order > MAX_BESSEL_ORDER + 16 || !(x > 0 && x < Infinity)) return Number.NaN;
  const sign = n < 0 && order % 2 === 1 ? -1 : 1;
  if (order > 1) return sign * ladderAt(x, order)[kind === 0 ? "j" : "y"][order];
  hankel01(x, lowest);
  return sign * lowest[2 * order + kind];
}

export const besselJ = (n: number, x: number): number =>
  x === 0 ? Number(n === 0) : bessel(0, x < 0 ? -n : n, Math.abs(x));

export const besselY = (n: number, x: number): number => bessel(1, n, x);
