// Whatever makes a number of a field. In a formula it is one more variable.
import type { Expression } from "../../expression/expression";
import { fault, type Span } from "../syntax/fault";
import { readsOf } from "./algebra";
import type { Place } from "./places";
import { isMeasure, isProjected, measureVariable, projectedVariable } from "./slots";

const MAX_MEASURES = 500;

export interface Measure {
  kind: "integral" | "point" | "max" | "min" | "reaction" | "stabilisation";
  /** For a reaction, the slot of the component. */
  of: Expression;
  place: Place;
  /** Of a point. */
  at?: readonly Expression[];
  /** Of a stabilisation. */
  recipe?: string;
  span: Span;
}

export class Measures {
  readonly list: Measure[] = [];
  /** Formulas that are projected onto the polynomials of a degree in each cell. */
  readonly projected: { of: Expression; degree: number }[] = [];
  private readonly places = new Map<string, number>();

  add(measure: Measure): Expression {
    const { kind, of, place, at = [], recipe } = measure;
    const key = [kind, of.hash, place.key, recipe, ...at.map(({ hash }) => hash)].join(" ");
    if (this.list.length >= MAX_MEASURES)
      fault(measure.span, `a text may have ${MAX_MEASURES} integrals and point values: use fewer`);
    if (!this.places.has(key)) this.places.set(key, this.list.push(measure) - 1);
    return measureVariable(this.places.get(key) as number);
  }

  project(of: Expression, degree: number): Expression {
    return projectedVariable(this.projected.push({ of, degree }) - 1);
  }

  named(name: string): Measure {
    return this.list[Number(name.slice(1))];
  }

  /** The variables of a formula, and those inside its measures and projections. */
  allReads(a: Expression, found = new Set<string>()): Set<string> {
    for (const name of readsOf(a)) {
      if (found.has(name)) continue;
      found.add(name);
      if (isMeasure(name))
        for (const part of [this.named(name).of, ...(this.named(name).at ?? [])]) this.allReads(part, found);
      if (isProjected(name)) this.allReads(this.projected[Number(name.slice(1))].of, found);
    }
    return found;
  }

  readsAny(a: Expression, isWanted: (name: string) => boolean): boolean {
    return [...this.allReads(a)].some(isWanted);
  }
}
