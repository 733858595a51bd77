import { dot } from "../../linalg/dense/vector";
import { multiply, type SparseMatrix } from "../../linalg/sparse/sparse";
import type { Plot, Solution } from "../../problem/method";

/** The kinetic energy step by step, and how far Euler's scheme is from its energy identity while nothing drives the flow. */
export class EnergyRecord {
  private readonly energies: number[];
  private defect = 0;

  constructor(
    private readonly K: SparseMatrix,
    private readonly dt: number,
    initial: number,
    private obeysIdentity: boolean,
  ) {
    this.energies = [initial];
  }

  /** `momenta` are M uⁿ⁺¹ and M uⁿ. */
  add(u: Float64Array, momenta: readonly Float64Array[], isDriven: boolean): void {
    const [before, now] = [this.energies[this.energies.length - 1], dot(u, momenta[0]) / 2];
    this.energies.push(now);
    this.obeysIdentity &&= !isDriven;
    if (!this.obeysIdentity) return;
    // What the kinetic energy loses is the viscous dissipation plus Euler's own, |uⁿ⁺¹ − uⁿ|² / 2.
    const numerical = now + before - dot(u, momenta[1]);
    this.defect = Math.max(this.defect, Math.abs(before - now - numerical - this.dt * dot(u, multiply(this.K, u))));
  }

  finish(): Required<Pick<Solution, "errors" | "checks" | "plots">> {
    const { energies, dt } = this;
    const [before, last] = energies.slice(-2);
    const decay = Math.log(before / last) / (2 * dt);
    return {
      errors: { "kinetic-energy": last, "decay-rate": Number.isFinite(decay) ? decay : undefined },
      checks: { "energy-identity": this.obeysIdentity && energies[0] > 0 ? this.defect / energies[0] : undefined },
      plots: [energyPlot(energies, dt)],
    };
  }
}

function energyPlot(energies: number[], dt: number): Plot {
  const stride = Math.ceil(energies.length / 500);
  const shown = [...energies.keys()].filter((step) => step % stride === 0 && energies[step] > 0);
  return {
    id: "energy",
    title: "Kinetic energy",
    xLabel: "t",
    yLabel: "energy",
    logY: true,
    series: [{ label: "kinetic energy", x: shown.map((step) => step * dt), y: shown.map((step) => energies[step]) }],
  };
}
