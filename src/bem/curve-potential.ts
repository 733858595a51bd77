import type { Points } from "../expression/program";
import { length } from "../mesh/plane/geometry";
import type { CurveElements } from "./curve";
import type { Kernel } from "./kernels";
import { type PanelRule, Span } from "./panel";

/** A trace and a flux, as coefficients of the elements' functions. */
export interface CauchyData {
  trace: Float64Array;
  flux: Float64Array;
}

/**
 * ∫ (∂G/∂n_y trace − G flux) at points off the curve, however near. For the data of a field that decays or radiates, it
 * is that field outside and zero inside. Data and results have as many parts as the kernel.
 */
export function curvePotential(
  elements: CurveElements,
  kernel: Kernel,
  data: readonly CauchyData[],
  [xs, ys]: Points,
  tolerance = 1e-12,
): Float64Array[] {
  const { traceDegree: degree } = elements;
  const results = data.map(() => new Float64Array(xs.length));
  const values = new Float64Array(4);
  for (const [index, panel] of elements.panels.entries()) {
    const coefficients = data.flatMap(({ trace, flux }) => [
      elements.traceOn(index, trace),
      elements.fluxOn(index, flux),
    ]);
    const known = new Map<PanelRule, Float64Array>();
    /** For each point of a rule, its weight times the trace and the flux of each part. */
    const sourcesOf = (rule: PanelRule): Float64Array => {
      const sources = new Float64Array(4 * rule.count);
      for (let q = 0; q < rule.count; q++) {
        for (const [n, own] of coefficients.entries())
          for (let j = 0; j < own.length; j++) sources[4 * q + n] += own[j] * rule.shapes[q * (degree + 1) + j];
      }
      known.set(rule, sources);
      return sources;
    };
    const add = (span: Span, p: number): void => {
      const rule = span.ruleFor(length(xs[p] - span.x, ys[p] - span.y));
      if (!rule) {
        for (const half of span.halves) add(half, p);
        return;
      }
      const { places, count } = rule;
      const sources = known.get(rule) ?? sourcesOf(rule);
      let re = 0;
      let im = 0;
      for (let at = 0; at < 4 * count; at += 4) {
        const dx = xs[p] - places[at];
        const dy = ys[p] - places[at + 1];
        kernel.evaluate(dx * dx + dy * dy, values);
        const across = dx * places[at + 2] + dy * places[at + 3];
        re += across * (values[1] * sources[at] - values[3] * sources[at + 2]);
        re -= values[0] * sources[at + 1] - values[2] * sources[at + 3];
        im += across * (values[1] * sources[at + 2] + values[3] * sources[at]);
        im -= values[0] * sources[at + 3] + values[2] * sources[at + 1];
      }
      results[0][p] += re;
      if (results.length > 1) results[1][p] += im;
    };
    const whole = new Span(panel, { degree, waveNumber: kernel.waveNumber, tolerance });
    for (let p = 0; p < xs.length; p++) add(whole, p);
  }
  return results;
}
