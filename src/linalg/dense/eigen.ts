import { Matrix } from "./matrix";

export interface Eigensystem {
  /** Rising. */
  values: number[];
  /** Orthonormal, one in each row. */
  vectors: Matrix;
}

/** The eigensystem of a matrix's symmetric part, by Householder's reduction and the implicit QL iteration. */
export function symmetricEigen(matrix: Matrix): Eigensystem {
  const n = matrix.rows;
  const a = matrix.scaled(0.5).add(matrix.transposed(), 0.5);
  const vectors = Matrix.identity(n);
  for (let k = 0; k + 2 < n; k++) reflectColumn(a, vectors, k);
  const diagonal = Array.from({ length: n }, (_, i) => a.get(i, i));
  const beside = Array.from({ length: n }, (_, i) => (i + 1 < n ? a.get(i, i + 1) : 0));
  diagonalise(diagonal, beside, vectors);
  const order = diagonal.map((_, i) => i).sort((i, j) => diagonal[i] - diagonal[j]);
  return { values: order.map((i) => diagonal[i]), vectors: Matrix.from(n, n, (i, j) => vectors.get(order[i], j)) };
}

/** Clears row and column k beyond the tridiagonal band by a reflection, which `rows` takes on too. */
function reflectColumn(a: Matrix, rows: Matrix, k: number): void {
  const n = a.rows;
  const u = a.row(k).slice();
  u.fill(0, 0, k + 1);
  if (Math.hypot(...u.subarray(k + 2)) === 0) return;
  u[k + 1] += (u[k + 1] < 0 ? -1 : 1) * Math.hypot(...u);
  const length = Math.hypot(...u);
  for (let i = 0; i < n; i++) u[i] /= length;
  const w = a.apply(u);
  const along = w.reduce((sum, value, i) => sum + value * u[i], 0);
  for (let i = 0; i < n; i++) w[i] -= along * u[i];
  const shares = rows.applyTransposed(u);
  for (let i = k; i < n; i++) {
    for (let j = k; j < n; j++) a.data[i * n + j] -= 2 * (u[i] * w[j] + w[i] * u[j]);
    for (let j = 0; j < n; j++) rows.data[i * n + j] -= 2 * u[i] * shares[j];
  }
}

/** Leaves the eigenvalues of a tridiagonal matrix in `d`, and applies its rotations to `rows`. */
function diagonalise(d: number[], e: number[], { data, cols: n }: Matrix): void {
  const negligible = Number.EPSILON * Math.max(...d.map((value, i) => Math.abs(value) + Math.abs(e[i])));
  for (let first = 0; first < n; first++) {
    for (let sweep = 0; sweep < 60; sweep++) {
      let last = first;
      while (last + 1 < n && Math.abs(e[last]) > negligible) last++;
      if (last === first) break;
      const gap = (d[first + 1] - d[first]) / (2 * e[first]);
      let g = d[last] - d[first] + e[first] / (gap + (gap < 0 ? -1 : 1) * Math.hypot(gap, 1));
      let [sine, cosine, shift] = [1, 1, 0];
      for (let i = last - 1; i >= first; i--) {
        const [f, b] = [sine * e[i], cosine * e[i]];
        e[i + 1] = Math.hypot(f, g);
        [sine, cosine] = e[i + 1] === 0 ? [0, 1] : [f / e[i + 1], g / e[i + 1]];
        const below = d[i + 1] - shift;
        const r = (d[i] - below) * sine + 2 * cosine * b;
        shift = sine * r;
        d[i + 1] = below + shift;
        g = cosine * r - b;
        for (let at = i * n; at < (i + 1) * n; at++) {
          const next = data[at + n];
          data[at + n] = sine * data[at] + cosine * next;
          data[at] = cosine * data[at] - sine * next;
        }
      }
      d[first] -= shift;
      e[first] = g;
      e[last] = 0;
    }
  }
}
