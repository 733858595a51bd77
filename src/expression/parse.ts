import { quote } from "../base/errors";
import { IMAGINARY_UNIT, isReal, splitComplex } from "./complex";
import { call, type Expression, labelled, type Operand, product, sum, variable } from "./expression";
import { FormulaError } from "./formula-error";
import { Grammar } from "./grammar";
import { resolve } from "./resolve";
import { tokenise } from "./tokens";
import { COORDINATES, Vocabulary } from "./vocabulary";

export { FormulaError };

export const MAX_FORMULA_LENGTH = 2000;

/** The names that a formula may use besides x, y, r, theta, pi and e. With `i` among them, formulas are complex. */
export type Scope = Readonly<Record<string, Operand>>;

const x = variable("x");
const y = variable("y");
const STANDARD_NAMES: Scope = {
  x,
  y,
  r: call("sqrt", sum(product(x, x), product(y, y))),
  theta: call("atan2", y, x),
  pi: Math.PI,
  e: Math.E,
};

function vocabularyOf(meanings: Scope): Vocabulary {
  const names = Object.keys(meanings);
  const isFactor = (name: string): boolean =>
    name === "i" || COORDINATES.includes(name) || (name !== "e" && typeof meanings[name] === "number");
  return new Vocabulary(names, names.filter(isFactor));
}

/** The scope's names that a text uses, however they are spelled. It need not be a whole formula. */
export function namesIn(text: string, scope: Scope): Set<string> {
  const vocabulary = vocabularyOf({ ...STANDARD_NAMES, ...scope });
  const tokens = tokenise(text, (name) => vocabulary.isKnown(name));
  const words = tokens.flatMap((token, i) => {
    if (token.kind !== "name") return [];
    return vocabulary.isKnown(token.text) ? [token] : (vocabulary.split(token, tokens[i + 1]) ?? []);
  });
  return new Set(words.flatMap((word) => vocabulary.valueNamed(word.text) ?? []));
}

const writtenForms = new WeakMap<object, Expression[]>();

/** What `parseComponents` read to give this result, with names and series as they were typed. It serves `toTex` only. */
export const writtenForm = (parsed: unknown): Expression[] | undefined => writtenForms.get(Object(parsed));

/** Parses formulas separated by semicolons, as many as `count` allows. `label` names them in messages, as in "the load f". */
export function parseComponents(
  text: string,
  count: number | readonly number[],
  label: string,
  scope: Scope = {},
): Expression[] {
  if (text.length > MAX_FORMULA_LENGTH) {
    throw new FormulaError(label, `a formula may have at most ${MAX_FORMULA_LENGTH} characters`, MAX_FORMULA_LENGTH);
  }
  const meanings = { ...STANDARD_NAMES, ...scope };
  const grammar = new Grammar(text, label, vocabularyOf(meanings));
  const written = grammar.components();
  let components = resolve(written, meanings, (reason, culprit) => {
    throw new FormulaError(label, reason, grammar.positions.get(culprit) ?? 0);
  });
  const counts = [count].flat();
  if (scope.i === IMAGINARY_UNIT) components = realParts(components, counts.includes(2), label);
  if (!counts.includes(components.length)) {
    const wanted = count === 1 ? "one formula is" : `${counts.join(" or ")} components separated by ";" are`;
    throw new FormulaError(label, `${wanted} needed, not ${components.length}`, Math.max(0, text.length - 1));
  }
  const parsed = components.map((component) => labelled(component, label));
  writtenForms.set(parsed, written);
  return parsed;
}

/** A complex value is typed as one formula with i, or as its two parts. */
function realParts(components: Expression[], isComplex: boolean, label: string): Expression[] {
  const fail = (reason: string): never => {
    throw new FormulaError(label, reason, 0);
  };
  const values = components.map((component) =>
    splitComplex(component, (operation) => fail(`${quote(operation)} takes no complex argument`)),
  );
  if (isComplex && values.length === 1) return [...values[0]];
  if (!values.every(isReal))
    fail(isComplex ? 'write either one formula with i or "real; imaginary"' : "it must be real");
  return values.map(([re]) => re);
}

export const parseFormula = (text: string, label = "the formula", scope: Scope = {}): Expression =>
  parseComponents(text, 1, label, scope)[0];
