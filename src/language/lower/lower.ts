// The row of passes from a checked text to scalar formulas on sites.
import { quote } from "../../base/errors";
import type { Expression } from "../../expression/expression";
import { TIME_SCHEMES } from "../../solvers/time-schemes";
import type { CheckedText } from "../check/declarations";
import { type LoweredReadOut, lowerReadOuts } from "../read-outs/lower";
import { blaming, fault, type Span } from "../syntax/fault";
import { type Node, nodesIn } from "../syntax/tree";
import { budgeted, reads, ZERO } from "./algebra";
import { type Conditions, lowerConditions, type Start } from "./conditions";
import { type Choices, Expander } from "./expand";
import { isLagged, lowerForm, type Term } from "./form";
import { guessesOffRest } from "./guesses";
import { fieldOf } from "./operators";
import { lowerOutputs, type Outputs } from "./outputs";
import { changingSlots, GIVEN_NUMBERS, indicatorOf, isNumber, isTrial, slotOf } from "./slots";
import { doubtsAbout, refuseUnsound } from "./soundness";
import { type Stabilisation, stabilise } from "./stabilise";
import { type Derived, deriveLoads } from "./strong";
import { alike, scalarOf, type Tensor } from "./tensor";
import { unknownOf } from "./unknowns";

export const MAX_TIME_STEPS = 100_000;
export const MAX_MODES = 100;

export interface TimeStepping {
  start: number;
  end: number;
  steps: number;
  scheme: (typeof TIME_SCHEMES)[number];
  /** Of Radau's polynomials in time. */
  degree: number;
  span: Span;
}

export interface Lowered extends Omit<Conditions, "terms">, Outputs {
  expander: Expander;
  /** The values of the params, by the name of their variable. */
  numbers: Record<string, number>;
  /** As the text has them. */
  typedTerms: Term[];
  /** With those of the means and the derived loads. */
  terms: Term[];
  stabilisations: Stabilisation[];
  derived?: Derived;
  isLinear: boolean;
  /** Where Newton's method starts if the tangent vanishes at zero. */
  guesses: Start[];
  time?: TimeStepping;
  modes?: number;
  continuation?: { name: string; from: number };
  /** The defaults of the data, and the exact solutions that the text gives. */
  data: Map<string, Tensor>;
  exact: Map<string, Tensor>;
  /** The tests of `part` and `region`, by the place's name. */
  tests: Map<string, Expression>;
  readOuts: LoweredReadOut[];
  /** The declared names that the text does not read. */
  unused: { name: string; line: number }[];
  warnings: string[];
  notes: string[];
}

/** As much of it as it takes to read numbers off a state. */
export type Readable = Pick<Lowered, "expander" | "numbers" | "terms" | "tests" | "data" | "exact" | "derived">;

/** Expands a formula of space and time. `what` names it in messages. */
export function plainFormula(expander: Expander, node: Node, what: string, allowsNormal = false): Tensor {
  const value = expander.expand(node);
  const isAllowed = (name: string): boolean =>
    isNumber(name) ||
    /^[xyzt]$/.test(name) ||
    !!indicatorOf(name) ||
    slotOf(name)?.role === "datum" ||
    (allowsNormal && /^n[xyz]$/.test(name));
  if (value.entries.some((entry) => reads(entry, (name) => !isAllowed(name))))
    fault(node, `${what} must be a formula of the position, the time and the params: use let for anything else`);
  return value;
}

function timeOf(expander: Expander, terms: readonly Term[]): TimeStepping | undefined {
  const { time } = expander.text;
  if (!time) return undefined;
  const [start, end] = time.range.map((node) => expander.number(node, "a limit of the time"));
  if (!(end > start)) fault(time, `the time must run forwards, and it goes from ${start} to ${end}: raise its end`);
  const steps = time.steps ? Math.round(expander.number(time.steps, "the number of steps")) : 50;
  if (steps < 1 || steps > MAX_TIME_STEPS)
    fault(time.steps ?? time, `there may be 1 to ${MAX_TIME_STEPS} time steps, not ${steps}: change their number`);
  const isWave = terms.some(({ tangent }) => tangent.some(({ trial }) => trial.rate === 2));
  const name = time.scheme
    ? (expander.chosen(time.scheme.text) ?? time.scheme.text)
    : isWave
      ? "crank-nicolson"
      : "bdf2";
  const scheme =
    TIME_SCHEMES.find((each) => each === name) ??
    fault(time.scheme ?? time, `there is no scheme ${quote(name)}: choose from euler, bdf2, crank-nicolson, radau(q)`);
  const degree = time.degree ? expander.wholeNumber(time.degree, "the degree of radau") : 1;
  if (time.degree && (scheme !== "radau" || degree < 0 || degree > 4))
    fault(time.degree, "only radau takes a degree, from 0 to 4: change or remove it");
  return { start, end, steps, scheme, degree, span: time };
}

function unusedNames({ text, used, places }: Expander): Lowered["unused"] {
  const geometry = [
    text.domain,
    text.mesh?.density,
    ...text.regions.map(({ shape }) => shape),
    text.order?.value,
    ...text.params.flatMap(({ value, range = [] }) => [value, ...range]),
  ];
  const elsewhere = new Set(geometry.flatMap((node) => (node ? nodesIn(node) : [])).map((node) => node.text));
  const isUnused = (name: string): boolean => !used.has(name) && !places.used.has(name) && !elsewhere.has(name);
  return [...text.names].flatMap(([name, { kind, name: at }]) =>
    ["order", "param", "datum", "let", "choice"].includes(kind) &&
    isUnused(name) &&
    (text.choices.length === 0 || text.source.split(new RegExp(`\\b${name}\\b`)).length < 3)
      ? [{ name, line: at.line }]
      : [],
  );
}

export const lower = (text: CheckedText, choices: Choices): Lowered =>
  budgeted(() => blaming(text.formSpan, () => lowered(new Expander(text, choices))));

function lowered(expander: Expander): Lowered {
  const { text, choices, unknowns } = expander;
  const { dimension } = choices;
  const numbers = {
    ...GIVEN_NUMBERS,
    ...Object.fromEntries(text.params.map(({ name }) => [`$${name.text}`, expander.numberNamed(name.text)])),
  };
  for (const declared of text.find.unknowns) {
    const unknown = unknownOf(declared, dimension, (node, what) => expander.wholeNumber(node, what));
    unknowns.set(unknown.name, { ...unknown, region: declared.region && expander.places.read(declared.region, true) });
  }
  const form = lowerForm(expander);
  const { terms: meanTerms, ...conditions } = lowerConditions(expander);
  refuseUnsound(expander, form.terms, { ...conditions, terms: meanTerms });

  const { eigenvalue } = text.find;
  const modes = eigenvalue && expander.wholeNumber(eigenvalue.count, "the number of modes");
  if (eigenvalue && !(modes && modes >= 1 && modes <= MAX_MODES))
    fault(eigenvalue.count, `1 to ${MAX_MODES} modes can be found, not ${modes}: change their number`);
  const time = timeOf(expander, form.terms);
  const hasGuess = (name: string): boolean =>
    (!!time && !!choices.hasExact) || conditions.starts.some(({ unknown }) => unknown === name);
  const atFirstGuess = changingSlots(({ role, field, rate }) =>
    role === "trial" && (rate > 0 || !hasGuess(field)) ? ZERO : undefined,
  );
  const stabilisations = stabilise(form, { dimension, unknowns, numbers, isEigenproblem: !!eigenvalue, atFirstGuess });
  const derived =
    choices.hasExact && !eigenvalue ? deriveLoads(expander, form.terms, conditions.essentials, numbers) : undefined;
  const isIterated = (name: string): boolean => isTrial(name) && slotOf(name)?.when !== "old";
  const isLinear = !form.terms.some(
    (term) => isLagged(term) || term.tangent.some(({ value }) => reads(value, isIterated)),
  );

  const guesses = time || isLinear ? [] : guessesOffRest(expander, form.terms, numbers, hasGuess);

  expander.modes = modes;
  const outputs = lowerOutputs(expander, form.terms);
  const readOuts = lowerReadOuts(expander, choices.readOuts ?? {}, () => !!choices.hasExact);
  const exact = text.exact.map(({ name, value }): [string, Tensor] => {
    const field = fieldOf("trial", name.text, unknowns.get(name.text)?.shape ?? [], name);
    return [
      name.text,
      alike(field, plainFormula(expander, value, "an exact solution"), value, `${name.text} and its exact solution`)[1],
    ];
  });
  const tested = [...text.parts, ...text.regions.flatMap(({ name, test }) => (test ? [{ name, value: test }] : []))];
  const tests = tested.map(({ name, value }): [string, Expression] => {
    const test = scalarOf(plainFormula(expander, value, "the test of a place"), value, "the test of a place");
    if (reads(test, (each) => !isNumber(each) && !/^[xyz]$/.test(each)))
      fault(value, "the test of a place may read the position and the params alone: remove the rest");
    return [name.text, test];
  });
  const data = new Map(text.data.map(({ name, value }) => [name.text, plainFormula(expander, value, "a datum", true)]));
  const continuation = text.continuation && {
    name: text.continuation.name.text,
    from: expander.number(text.continuation.value, "the start of continue"),
  };
  const notes: string[] = [];
  if (text.continuation && (isLinear || time))
    notes.push(
      `In line ${text.continuation.name.line}, continue has no effect, as the problem is ${time ? "stepped in time" : "linear"}.`,
    );
  if (!time && isLinear && conditions.starts.length > 0)
    notes.push(
      `In line ${conditions.starts[0].span.line}, the value at start has no effect, as the problem is steady and linear.`,
    );
  return {
    ...{
      ...conditions,
      ...outputs,
      expander,
      numbers,
      stabilisations,
      derived,
      isLinear,
      time,
      modes,
      continuation,
      data,
      notes,
    },
    readOuts,
    guesses,
    unused: unusedNames(expander),
    typedTerms: form.terms,
    terms: [...form.terms, ...meanTerms, ...(derived?.loads ?? [])],
    exact: new Map(exact),
    tests: new Map(tests),
    warnings: doubtsAbout(expander, form.terms, numbers),
  };
}
