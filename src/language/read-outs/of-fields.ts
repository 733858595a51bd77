// Read-outs of a built-in method. Its fields are declared as the piecewise polynomials that they are, beside its data and
// parameters, and are then read as a typed problem's unknowns would be.

import type { Slider } from "../../base/slider";
import { type Expression } from "../../expression/expression";
import { regionInput } from "../../expression/regions";
import type { Drawing, Method, Problem, ReadOut, Solution } from "../../problem/method";
import { nameInFormulas } from "../../problem/names";
import type { Polytope } from "../../vem/geometry/polytope";
import { componentCount, evaluateField, type Field, outOfPlaneOf } from "../../vem/measure/fields";
import { declared } from "../check/declarations";
import { budgeted, substitution } from "../lower/algebra";
import { Expander } from "../lower/expand";
import type { Readable } from "../lower/lower";
import { namedPlace } from "../lower/places";
import { EIGENVALUE, GIVEN_NUMBERS } from "../lower/slots";
import { sizeOf, type Tensor } from "../lower/tensor";
import type { Unknown } from "../lower/unknowns";
import { Discretisation } from "../run/discretisation";
import { Readings, type Solved } from "../run/readings";
import { fault } from "../syntax/fault";
import { parseText } from "../syntax/parse";
import { FUNCTIONS, GIVEN_NAMES, KEYWORDS, PREFIX_OPERATORS } from "../syntax/words";
import { lowerReadOuts } from "./lower";
import { Timeline, takeReadOuts } from "./take";

const MAX_INSTANTS = 200;
/** A field may be called jump, which is no loss: the jumps of a projection are not those of the method. */
const RESERVED = new Set([
  ...FUNCTIONS.filter((name) => name !== "jump"),
  ...GIVEN_NAMES,
  ...KEYWORDS,
  ...PREFIX_OPERATORS,
]);
const SPAN = { from: 0, to: 0, line: 1 };

/** A solution or one of its time steps, with the sliders that the user added to the problem. */
type Answer = Drawing & Pick<Solution, "eigenvalues" | "reaction"> & { sliders?: readonly Slider[] };

const shapeOf = (count: number, dimension: number): number[] =>
  count === 1 ? [] : count === dimension ** 2 ? [dimension, dimension] : [count];

const zeroOf = ([length, ...shape]: readonly number[]): string =>
  length === undefined ? "0" : `[${Array(length).fill(zeroOf(shape)).join(", ")}]`;

const degreeOf = (field: Field, otherwise: number): number =>
  field.kind === "polynomial" ? field.degree : field.kind === "cells" ? 0 : otherwise;

/** All that a read-out can name, and a text that declares it. */
class Vocabulary {
  readonly fields = new Map<string, Field>();
  readonly formulas = new Map<string, readonly Expression[]>();
  readonly numbers = new Map<string, number>();
  private readonly statements: string[] = [];
  private readonly taken = new Set(RESERVED);

  constructor(
    private readonly problem: Problem<Polytope>,
    method: Method,
    { fields, eigenvalues, sliders = [] }: Answer,
  ) {
    const { dimension, partNames } = problem.mesh;
    for (const [id, field] of Object.entries(fields)) if (field && field.kind !== "faces") this.addField(id, field);
    if (fields.stress && componentCount(fields.stress) === dimension ** 2)
      this.addVonMises(outOfPlaneOf(fields.stress));
    const modes = eigenvalues && this.claim("lambda") ? ", lowest 1 lambda" : "";
    this.statements.push(`find ${[...this.fields.keys()].join(", ")} in P(0)${modes}`);
    if (method.isUnsteady) this.statements.push("time t in 0..1");
    for (const parameter of method.parameters) {
      const { id, type } = parameter;
      if (
        type === "formula" ||
        (type === "number" && parameter.varies && problem.formula(id)[0].operation !== "constant")
      )
        this.addFormula(id, problem.formula(id));
      else if (type === "number")
        this.addNumber(id, parameter.varies ? problem.formula(id)[0].value : problem.number(id));
    }
    for (const slider of sliders) this.addNumber(slider.id, slider.default);
    for (const [id, formulas] of Object.entries(problem.data)) this.addFormula(id, formulas);
    const kinds = method.conditions.filter(({ id }) => /^[a-z]+$/.test(id) && !partNames.includes(id));
    if (kinds.length > 0) this.statements.push(`kinds ${kinds.map(({ id }) => id).join(", ")}`);
  }

  get source(): string {
    return this.statements.join("\n");
  }

  private claim(id: string): string | undefined {
    const name = nameInFormulas(id);
    if (this.taken.has(name) || !/^[A-Za-z]\w*$/.test(name)) return undefined;
    this.taken.add(name);
    return name;
  }

  private addField(id: string, field: Field): void {
    if (field.kind === "formula" && !field.covers && this.fields.size > 0) this.addFormula(id, field.formulas);
    else if (this.claim(id)) this.fields.set(nameInFormulas(id), field);
  }

  private addVonMises(zz: Field | undefined): void {
    if (zz) this.addField("stress_zz", zz);
    const across = zz ? "stress_zz" : "0";
    this.claim("mises");
    this.statements.push(`let mises = sqrt(abs(1.5 (stress:stress + ${across}^2) - 0.5 (tr(stress) + ${across})^2))`);
  }

  private addFormula(id: string, formulas: readonly Expression[]): void {
    const name = formulas.length > 0 && this.claim(id);
    if (!name) return;
    this.formulas.set(name, formulas);
    this.statements.push(`data ${name} = ${zeroOf(shapeOf(formulas.length, this.problem.mesh.dimension))}`);
  }

  private addNumber(id: string, value: number): void {
    const name = this.claim(id);
    if (!name) return;
    this.numbers.set(name, value);
    this.statements.push(`param ${name} = 0`);
  }
}

function unknownOf(name: string, field: Field, { mesh, order }: Problem<Polytope>): Unknown {
  const [shape, degree] = [shapeOf(componentCount(field), mesh.dimension), degreeOf(field, order + 1)];
  const origin = Array.from({ length: mesh.dimension }, () => [0]);
  const covers = (cell: number): boolean =>
    field.kind === "formula"
      ? field.covers?.(cell) !== false
      : !Number.isNaN(evaluateField(field, cell, origin).data[0]);
  return { name, space: `P(${degree})`, family: "P", m: 0, degree, shape, copies: sizeOf(shape), span: SPAN, covers };
}

/** The DOFs of P(k) are a polynomial's coefficients in the cell's orthonormal basis. */
function dofsOf(
  { problem, layout, unknowns }: Discretisation<Readable>,
  fields: ReadonlyMap<string, Field>,
): Float64Array {
  const x = new Float64Array(layout.size);
  problem.assembler.eachCell("Measuring", (cell) => {
    for (const { name, degree, covers } of unknowns.values()) {
      if (!covers?.(cell.index)) continue;
      const rule = cell.rule(2 * degree);
      const values = evaluateField(fields.get(name) as Field, cell.index, rule.points);
      const dofs = layout.dofsOf(name, cell.index);
      for (let c = 0, i = 0; c < values.rows; c++)
        for (const moment of cell.basis.moments(rule, values.row(c), degree)) x[dofs[i++]] = moment / cell.measure;
    }
  });
  return x;
}

function read(problem: Problem<Polytope>, method: Method, answer: Answer, t: number, figuresOnly: boolean): ReadOut[] {
  const { mesh, exact = {} } = problem;
  const { source, fields, formulas, numbers: parameters } = new Vocabulary(problem, method, answer);
  const regions = mesh.regionNames.filter((name) => !mesh.partNames.includes(name));
  const choices = { dimension: mesh.dimension, parameters: Object.fromEntries(parameters), regions };
  const expander = new Expander(declared(parseText(source)), choices);
  expander.modes = answer.eigenvalues?.length;
  for (const [name, field] of fields) expander.unknowns.set(name, unknownOf(name, field, problem));
  const hasExact = (name: string): boolean => exact[name]?.length === expander.unknowns.get(name)?.copies;
  const wanted = budgeted(() => lowerReadOuts(expander, problem.readOuts, hasExact));
  for (const name of fields.keys())
    if (!expander.used.has(name) && expander.unknowns.size > 1) expander.unknowns.delete(name);

  const inRegions = substitution((name) => {
    const region = mesh.regionNames.find((each) => regionInput(each) === name);
    return region === undefined ? undefined : expander.indicator(namedPlace("region", SPAN, region));
  });
  const tensors = (all: Iterable<[string, readonly Expression[]]>): Map<string, Tensor> =>
    new Map(
      Array.from(all, ([name, entries]) => [
        name,
        { shape: shapeOf(entries.length, mesh.dimension), entries: entries.map((entry) => inRegions(entry)) },
      ]),
    );
  const numbers = { ...GIVEN_NUMBERS, ...Object.fromEntries([...parameters].map(([name, x]) => [`$${name}`, x])) };
  const discretisation = new Discretisation(
    { ...problem, texts: { data: {} } },
    { expander, numbers, terms: [], tests: new Map(), data: tensors(formulas), exact: tensors(Object.entries(exact)) },
    { data: {}, exact: Object.fromEntries(Object.keys(exact).map((name) => [name, "0"])), ofKind: {} },
  );
  const eigenvalues = (answer.eigenvalues ?? []).map((value, i) => [`${EIGENVALUE}${i + 1}`, value]);
  const state: Solved = {
    rates: [dofsOf(discretisation, fields)],
    scalars: { ...numbers, ...Object.fromEntries(eigenvalues), t },
    reaction: ({ field, component }, { place, span }) =>
      answer.reaction?.(field, discretisation.places.facetList(place))?.[component] ??
      fault(span, `this method gives no reaction of ${field}: integrate its flux or stress, as in int(stress.n)_left`),
  };
  return takeReadOuts({ discretisation, readings: new Readings(discretisation), state }, wanted, figuresOnly);
}

/** Watches a solve, and reads its answer. `span` is that of its time. */
export class FieldReadOuts {
  private readonly timeline = new Timeline();
  private next = 0;

  constructor(
    private readonly problem: Problem<Polytope>,
    private readonly method: Method,
    private readonly span: [start: number, end: number],
    private readonly sliders: readonly Slider[],
  ) {}

  atStep(fraction: number, draw: () => Drawing): void {
    if (!this.method.isUnsteady || (fraction < this.next && fraction < 1)) return;
    this.next = fraction + 0.999 / MAX_INSTANTS;
    const t = this.span[0] + fraction * (this.span[1] - this.span[0]);
    this.timeline.add(t, read(this.problem, this.method, { ...draw(), sliders: this.sliders }, t, true));
  }

  final(answer: Answer): ReadOut[] {
    return this.timeline.withPlots(
      read(this.problem, this.method, { ...answer, sliders: this.sliders }, this.span[1], false),
    );
  }
}
