// Boundary elements on closed curves. Fluxes are Legendre polynomials on each panel, and traces are continuous.
import { invert } from "../linalg/dense/dense-solve";
import { Matrix } from "../linalg/dense/matrix";
import { lobatto } from "../vem/geometry/gauss";
import type { Kernel } from "./kernels";
import { type Panel, Span, shapesAt } from "./panel";
import { PairIntegrator } from "./panel-pairs";

const TOLERANCE = 1e-13;

/** A row for each flux function. The columns of V are fluxes too, and those of K are traces. Nothing is conjugated. */
export interface Layers {
  V: Matrix;
  K: Matrix;
}

export class CurveElements {
  /** Flux function i of panel p is number p · fluxSize + i. */
  readonly fluxSize: number;
  readonly fluxCount: number;
  readonly traceCount: number;
  /** From a trace's values at the Lobatto nodes of a panel to its Legendre coefficients. */
  private readonly toLegendre: Matrix;

  /** The panels' normals point to infinity. `nodes` numbers the Lobatto nodes of each panel, from 0 without gaps. */
  constructor(
    readonly panels: readonly Panel[],
    readonly nodes: readonly (readonly number[])[],
    readonly traceDegree: number,
    fluxDegree: number,
  ) {
    this.fluxSize = fluxDegree + 1;
    this.fluxCount = panels.length * this.fluxSize;
    this.traceCount = nodes.reduce((count, own) => Math.max(count, ...own), -1) + 1;
    this.toLegendre = invert(Matrix.fromRows(lobatto(traceDegree + 1).nodes.map((t) => shapesAt(traceDegree, t))));
  }

  /** The Legendre coefficients of a trace on one panel. */
  traceOn(panel: number, trace: ArrayLike<number>): Float64Array {
    return this.toLegendre.apply(this.nodes[panel].map((node) => trace[node]));
  }

  fluxOn(panel: number, flux: Float64Array): Float64Array {
    return flux.subarray(panel * this.fluxSize, (panel + 1) * this.fluxSize);
  }

  /** ∫ μ of each flux function. */
  get fluxIntegrals(): Float64Array {
    const { fluxSize, panels } = this;
    return new Float64Array(this.fluxCount).map((_, i) => (i % fluxSize === 0 ? panels[i / fluxSize].length : 0));
  }

  /** M: ∫ μ φ, with the rows and columns of K. */
  mass(): Matrix {
    const M = new Matrix(this.fluxCount, this.traceCount);
    for (const [p, { length }] of this.panels.entries()) {
      for (let i = 0; i < this.fluxSize; i++) {
        for (const [j, node] of this.nodes[p].entries())
          M.increase(p * this.fluxSize + i, node, (length * this.toLegendre.get(i, j)) / (2 * i + 1));
      }
    }
    return M;
  }

  /** The single and the double layer, for the real part of the kernel and then for any imaginary part. */
  layers(kernel: Kernel, onProgress?: (fraction: number) => void): Layers[] {
    const { panels, nodes, fluxSize, fluxCount, traceDegree: degree } = this;
    const size = degree + 1;
    const convert = this.toLegendre.data;
    const parts = Array.from({ length: kernel.parts }, () => ({
      V: new Matrix(fluxCount, fluxCount),
      K: new Matrix(fluxCount, this.traceCount),
    }));
    const spans = panels.map(
      (panel) => new Span(panel, { degree, waveNumber: kernel.waveNumber, tolerance: TOLERANCE }),
    );
    const integrator = new PairIntegrator(kernel, degree);
    const { blocks } = integrator;
    for (let a = 0; a < spans.length; a++) {
      onProgress?.((a / spans.length) ** 2);
      for (let b = 0; b <= a; b++) {
        integrator.integrate(spans[a], spans[b]);
        for (let part = 0; part < parts.length; part++) {
          const { V, K } = parts[part];
          const single = 3 * part * size * size;
          for (let i = 0; i < fluxSize; i++) {
            for (let j = 0; j < fluxSize; j++) {
              V.set(a * fluxSize + i, b * fluxSize + j, blocks[single + i * size + j]);
              V.set(b * fluxSize + j, a * fluxSize + i, blocks[single + i * size + j]);
            }
            for (let node = 0; node < size; node++) {
              let forth = 0;
              let back = 0;
              for (let j = 0; j < size; j++) {
                forth += blocks[single + (size + i) * size + j] * convert[j * size + node];
                back += blocks[single + (2 * size + j) * size + i] * convert[j * size + node];
              }
              K.increase(a * fluxSize + i, nodes[b][node], forth);
              if (a !== b) K.increase(b * fluxSize + i, nodes[a][node], back);
            }
          }
        }
      }
    }
    return parts;
  }

  /** Laplace's W = ∫∫ φ′ G φ′, from its V. */
  hypersingular(V: Matrix): Matrix {
    return congruence(this.slopes(), V);
  }

  /** The traces' derivatives along the curve, as fluxes, whose degree must be at least theirs. */
  slopes(): Matrix {
    const slopes = new Matrix(this.fluxCount, this.traceCount);
    for (const [p, { length }] of this.panels.entries()) {
      for (const [n, node] of this.nodes[p].entries()) {
        // P_j′ = 2 Σ (2l + 1) P_l over l = j − 1, j − 3, ...
        for (let j = 1; j <= this.traceDegree; j++) {
          for (let l = j - 1; l >= 0; l -= 2)
            slopes.increase(p * this.fluxSize + l, node, ((4 * l + 2) * this.toLegendre.get(j, n)) / length);
        }
      }
    }
    return slopes;
  }
}

/** DᵀVD for a symmetric V. Products skip the zeros of their left factor, so a sparse D is cheap. */
export const congruence = (D: Matrix, V: Matrix): Matrix => D.transposeTimes(D.transposeTimes(V).transposed());
