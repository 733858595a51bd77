// Turns a state into the pictures and figures that the text asks for.
import { quote } from "../../base/errors";
import type { Expression } from "../../expression/expression";
import { maxAbs } from "../../linalg/dense/vector";
import { vertexCount } from "../../mesh/plane/mesh";
import type { Drawing, Mark, Plot, Solution } from "../../problem/method";
import { nested } from "../../problem/reported";
import type { Field } from "../../vem/measure/fields";
import { normPerCell } from "../../vem/measure/survey";
import { fieldOf } from "../lower/operators";
import { type Figure, labelOf } from "../lower/outputs";
import { slotOf } from "../lower/slots";
import { Timeline, takeReadOuts } from "../read-outs/take";
import { fault } from "../syntax/fault";
import { cellIntegrals, type FieldMaker, fieldMaker } from "./fields";
import { Integrands } from "./integrands";
import { Patch } from "./patch";
import type { Rider, Solved } from "./readings";
import type { Run } from "./run";

/** The summands of a formula, whose size says how large its rounding is. */
const summandsOf = (a: Expression): Expression[] =>
  a.operation === "+"
    ? a.args.flatMap(summandsOf)
    : a.operation === "*" && a.args[0].operation === "constant"
      ? summandsOf(a.args[1])
      : [a];

export class Results {
  private readonly makers: [id: string, make: FieldMaker][];
  private readonly timelines = { reports: new Timeline(), readOuts: new Timeline() };

  constructor(private readonly run: Run) {
    const { discretisation } = run;
    const { lowered, problem, unknowns } = discretisation;
    const [{ name, shape, span }] = unknowns.values();
    const isDrawable = problem.exact && shape.length <= 2 && shape.every((size) => size === problem.mesh.dimension);
    this.makers = [
      ...(isDrawable ? [{ info: { id: "exact" }, entries: fieldOf("exact", name, shape, span).entries, span }] : []),
      ...lowered.shown,
    ]
      .filter(({ info }) => problem.wantsField(info.id))
      .map(({ info, entries, span: at }) => [info.id, fieldMaker(discretisation, entries, at)]);
  }

  drawing(state: Solved): Drawing {
    const fields: Record<string, Field | undefined> = {};
    this.run.readings.completed({ reaction: () => Number.NaN, ...state }, [], this.riders(fields));
    return { fields, marks: this.marks() };
  }

  /** Keeps the reports of a time step for their plots. */
  record(solved: Solved): void {
    const { reports, readOuts } = this.run.discretisation.lowered;
    if (reports.length + readOuts.length === 0) return;
    // At the start there is no reaction yet, and no rate unless it is given.
    const [dofs, rate = dofs.map(() => Number.NaN)] = solved.rates;
    const state = { reaction: () => Number.NaN, ...solved, rates: solved.rates.toSpliced(1, 1, rate) };
    const values = this.figures(state, reports);
    const figures = reports.map(({ id, value }, i) => ({ name: id, value: nested(values[i], value.shape) }));
    this.timelines.reports.add(state.scalars.t, figures);
    this.timelines.readOuts.add(state.scalars.t, takeReadOuts({ ...this.run, state }, readOuts, true));
  }

  final(state: Solved): Omit<Solution, "dofs"> & { plots: Plot[] } {
    const { discretisation } = this.run;
    const { lowered, problem } = discretisation;
    const [reports, errors] = problem.wantsErrors ? [lowered.reports, lowered.errors] : [[], []];
    const fields: Record<string, Field | undefined> = {};
    const { density, span: at } = errors.find((error) => error.density && problem.wantsField("error")) ?? {};
    const squares = density && new Float64Array(problem.cells.count);
    const figures = [...reports, ...errors];
    const values = this.figures(state, figures, [
      ...this.riders(fields),
      ...(density && at && squares ? [cellIntegrals(discretisation, density, at, squares)] : []),
    ]);
    for (const [i, { id, span }] of figures.entries())
      if (!values[i].every(Number.isFinite))
        fault(span, `${quote(id)} has no finite value: check its formula, and that its place is not empty`);
    return {
      fields: { error: normPerCell(squares), ...fields },
      marks: this.marks(),
      reports: Object.fromEntries(reports.map(({ id, value }, i) => [id, nested(values[i], value.shape)])),
      errors: Object.fromEntries(errors.map(({ id }, i) => [id, values[reports.length + i][0]])),
      plots: reports.flatMap(({ id }) => this.timelines.reports.plotOf(id, labelOf(id)) ?? []),
      readOuts: this.timelines.readOuts.withPlots(
        takeReadOuts({ ...this.run, state }, problem.wantsErrors ? lowered.readOuts : []),
      ),
    };
  }

  /** Tells of the loads that an exact solution brought with it. */
  noteDerivedLoads(state: Solved): void {
    const { discretisation, readings } = this.run;
    const { lowered, problem, bind } = discretisation;
    const solved = new Set([...(lowered.derived?.data.keys() ?? [])].map((name) => slotOf(name)?.field));
    if (solved.size > 0) problem.note(`The exact solution gives ${[...solved].join(" and ")}, in place of the text's.`);
    const sizeOf = (formulas: Expression[]): number => {
      const evaluate = new Integrands(discretisation, formulas, false, lowered.expander.text.formSpan).at(
        readings.completed(state, formulas),
      );
      const samples = Array.from({ length: 7 }, (_, i) =>
        problem.cells.at(Math.floor(((i + 0.5) * problem.cells.count) / 7)),
      );
      return maxAbs(
        samples.flatMap((cell) =>
          evaluate(Patch.ofCell(cell, 2)).map((values) => (typeof values === "number" ? values : maxAbs(values))),
        ),
      );
    };
    for (const { unknown, value } of lowered.derived?.leftovers ?? [])
      if (sizeOf([bind(value)]) > 1e-9 * sizeOf(summandsOf(value).map((summand) => bind(summand))))
        problem.note(
          `The exact solution does not solve the equation for ${unknown}, and no datum can make up for it, so what is left is added as a load.`,
        );
  }

  private riders(fields: Record<string, Field | undefined>): Rider[] {
    return this.makers.map(([id, make]) => make((field) => void (fields[id] = field)));
  }

  private figures(state: Solved, figures: readonly Figure[], riders?: Rider[]): number[][] {
    const { discretisation, readings } = this.run;
    const values = readings.numbers(
      state,
      figures.flatMap(({ value }) => value.entries.map((entry) => discretisation.bind(entry))),
      riders,
    );
    return figures.map(({ value }) => values.splice(0, value.entries.length));
  }

  private marks(): Mark[] {
    const { discretisation, equations } = this.run;
    const { layout, problem } = discretisation;
    const touching = new Set(equations?.solver.touching);
    if (touching.size === 0) return [];
    const touches = (vertex: number): boolean =>
      layout.names.some((name) => {
        const { copies = 1, vertexDofs } = layout.spaces[name];
        return Array.from({ length: copies }).some((_, copy) =>
          vertexDofs.some((__, j) => touching.has(layout.dof(name, "vertex", vertex, j, copy))),
        );
      });
    return [{ label: "On the bound", vertices: [...Array(vertexCount(problem.mesh)).keys()].filter(touches) }];
  }
}
