// Takes the read-outs from a state: figures, plots along a path, and figures against time.
import type { Expression } from "../../expression/expression";
import type { Plot, ReadOut, Reported } from "../../problem/method";
import { entriesOf, nested } from "../../problem/reported";
import { valueAt } from "../../vem/assembly/forms";
import type { Readable } from "../lower/lower";
import { isMeasure } from "../lower/slots";
import type { Discretisation } from "../run/discretisation";
import { Integrands, numbersOf } from "../run/integrands";
import type { Readings, Solved } from "../run/readings";
import { fieldsIn } from "../run/site-patches";
import { fault } from "../syntax/fault";
import { faultOf, type LoweredReadOut, MAX_CURVES, type Wanted } from "./lower";
import { pathOfLine, pathOfSide } from "./paths";

export interface Reader {
  discretisation: Discretisation<Readable>;
  readings: Readings;
  state: Solved;
}

function figureOf({ discretisation, readings, state }: Reader, { name, value, span }: Wanted): ReadOut {
  const { measures } = discretisation.lowered.expander;
  const numbers = readings.numbers(
    state,
    value.entries.map((entry) => discretisation.bind(entry)),
  );
  if (!numbers.every(Number.isFinite))
    fault(span, "it is not finite: check its formula, and that its place is not empty");
  const points = value.entries
    .flatMap((entry) => [...measures.allReads(entry)].filter(isMeasure))
    .flatMap((measure) => [measures.named(measure).at ?? []].filter((at) => at.length > 0))
    .map((at) => numbersOf(at, state.scalars));
  return { name, value: nested(numbers, value.shape), points: [...new Map(points.map((p) => [p.join(), p])).values()] };
}

function profileOf({ discretisation, readings, state }: Reader, wanted: Wanted): ReadOut {
  const { name, quantity, value, exact = [], line, side, span } = wanted;
  const formulas: Expression[] = [...value.entries, ...exact].map((entry) => discretisation.bind(entry));
  const lives = discretisation.livesOn(fieldsIn(formulas));
  const { abscissa, runs } = side
    ? pathOfSide(discretisation, side, lives)
    : pathOfLine(discretisation, line ?? [], lives, span);
  const evaluate = new Integrands(discretisation, formulas, !!side, span).at(readings.completed(state, formulas));
  const x: number[] = [];
  const ys = formulas.map((): number[] => []);
  for (const run of runs) {
    if (x.length > 0) {
      x.push(x[x.length - 1]);
      for (const y of ys) y.push(Number.NaN);
    }
    for (const { patch, positions } of run) {
      x.push(...Array.from(positions));
      for (const [c, values] of evaluate(patch).entries())
        for (let p = 0; p < positions.length; p++) ys[c].push(valueAt(values, p));
    }
  }
  const labels = entriesOf(quantity, nested(Array(value.entries.length).fill(0), value.shape)).map(([label]) => label);
  const series = ys.map((y, c) =>
    c < labels.length
      ? { label: labels[c], x, y }
      : { label: `exact ${labels[c - labels.length]}`, x, y, dashed: true },
  );
  return { name, line, plot: { id: `report-${name}`, title: name, xLabel: abscissa, yLabel: quantity, series } };
}

/** With `figuresOnly`, as at a time step, nothing is plotted. */
export function takeReadOuts(reader: Reader, lowered: readonly LoweredReadOut[], figuresOnly = false): ReadOut[] {
  return lowered.flatMap((wanted): ReadOut[] => {
    if ("fault" in wanted) return [wanted];
    try {
      if (!wanted.line && !wanted.side) return [figureOf(reader, wanted)];
      return figuresOnly ? [] : [profileOf(reader, wanted)];
    } catch (error) {
      return [{ name: wanted.name, fault: faultOf(wanted.name, error) }];
    }
  });
}

/** The figures of each time step. */
export class Timeline {
  private readonly rows = new Map<string, { t: number; value: Reported }[]>();

  add(t: number, figures: readonly Pick<ReadOut, "name" | "value">[]): void {
    for (const { name, value } of figures) {
      if (value === undefined || !entriesOf(name, value).every(([, entry]) => Number.isFinite(entry))) continue;
      if (!this.rows.has(name)) this.rows.set(name, []);
      this.rows.get(name)?.push({ t, value });
    }
  }

  plotOf(name: string, title = name): Plot | undefined {
    const rows = this.rows.get(name);
    if (!rows) return undefined;
    const table = rows.map(({ value }) => entriesOf(name, value));
    const series = table[0]
      .slice(0, MAX_CURVES)
      .map(([label], c) => ({ label, x: rows.map(({ t }) => t), y: table.map((entries) => entries[c][1]) }));
    return { id: `report-${name}`, title, xLabel: "t", yLabel: name, series };
  }

  withPlots(readOuts: readonly ReadOut[]): ReadOut[] {
    return readOuts.map((own) => (own.value === undefined ? own : { ...own, plot: this.plotOf(own.name) }));
  }
}
