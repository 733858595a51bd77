// What the steady, the unsteady and the eigenvalue solve share.
import { Constraints } from "./constraints";
import type { Discretisation } from "./discretisation";
import { Equations } from "./equations";
import type { State } from "./integrands";
import { Readings, type Solved } from "./readings";

export class Run {
  readonly readings: Readings;
  readonly constraints: Constraints;
  equations?: Equations;

  constructor(readonly discretisation: Discretisation) {
    this.readings = new Readings(discretisation);
    this.constraints = new Constraints(discretisation, this.readings);
  }

  equationsFrom(firstGuess: Float64Array, scalars: State["scalars"]): Equations {
    const equations = new Equations(this.discretisation, this.readings, this.constraints.essentials, firstGuess);
    this.equations = equations;
    // The microscope shows the whole stiffness and the whole mass, which a solve assembles in parts.
    if (this.discretisation.problem.assembler.isWatched)
      for (const rate of [0, equations.hasRate(2) ? 2 : 1]) equations.tangent(rate, scalars);
    return equations;
  }

  reactions(residualOf: () => Float64Array): Solved["reaction"] {
    let residual: Float64Array | undefined;
    return (slot, measure) => {
      residual ??= residualOf();
      return this.constraints.reaction(residual, slot, measure);
    };
  }
}
