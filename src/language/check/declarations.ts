// What each declared name stands for, and the faults that show without reading any expression.
import { quote } from "../../base/errors";
import { fault, nearest, type Span } from "../syntax/fault";
import type { Let, Name, Node, Problem, Text } from "../syntax/tree";
import { FUNCTIONS, GIVEN_NAMES, PREFIX_OPERATORS } from "../syntax/words";

export type Declaration =
  | { kind: "order" | "param" | "time" | "eigenvalue" | "region" }
  | { kind: "choice"; options: string[] }
  | { kind: "datum" | "field" | "report"; value: Node }
  | { kind: "let"; definition: Let }
  | { kind: "unknown" | "test"; unknown: string };

export type Declarations = ReadonlyMap<string, Declaration & { name: Name }>;

export interface CheckedText extends Text {
  find: Problem;
  names: Declarations;
  /** Where to point when the problem as a whole is at fault. */
  formSpan: Span;
}

const MAX_DECLARATIONS = 300;

export function checkText(text: Text): CheckedText {
  const { find, form, energy } = text;
  const end = {
    from: text.source.trimEnd().length,
    to: text.source.length,
    line: text.source.trimEnd().split("\n").length,
  };
  if (!find?.unknowns.length)
    fault(find ?? end, "the text names no unknown: add a line such as find u in H1(1) with u = 0 on boundary");
  const formSpan =
    form ??
    energy ??
    fault(end, 'the text has no equation: add "for all v:" and a weak form, or "minimise" and an energy');
  if (form && energy) fault(energy, "the text has both equations and an energy: keep one");
  if (form && form.tests.length !== find.unknowns.length) {
    const unknowns = find.unknowns.map(({ name }) => name.text).join(", ");
    fault(
      form,
      `there must be one test function for each unknown, and there are ${form.tests.length} for ${unknowns}: list them in the same order`,
    );
  }
  if (find.eigenvalue && (energy || text.time))
    fault(find.eigenvalue.name, 'an eigenproblem takes no energy and no time: write its equation under "for all"');
  if (energy && text.time) fault(text.time, 'an energy has no time in it: write the equation under "for all"');
  return declared(text, formSpan);
}

/** The names of a text that need not pose a problem, such as that of a domain. */
export function declared(text: Text, formSpan: Span = { from: 0, to: 0, line: 1 }): CheckedText {
  const { form, find = { ...formSpan, unknowns: [], conditions: [] } } = text;
  const names = new Map<string, Declaration & { name: Name }>();
  const declare = (name: Name, declaration: Declaration): void => {
    const earlier = names.get(name.text)?.name;
    if (earlier) {
      const [first, second] = earlier.from < name.from ? [earlier, name] : [name, earlier];
      fault(second, `${quote(name.text)} is declared in line ${first.line} already: choose another name`);
    }
    if (names.size >= MAX_DECLARATIONS) fault(name, `a text may declare ${MAX_DECLARATIONS} names: use fewer`);
    names.set(name.text, { ...declaration, name });
  };
  if (text.order) declare(text.order.name, { kind: "order" });
  if (text.time) declare(text.time.name, { kind: "time" });
  if (find.eigenvalue) declare(find.eigenvalue.name, { kind: "eigenvalue" });
  for (const { name } of text.params) declare(name, { kind: "param" });
  for (const { name } of text.regions) declare(name, { kind: "region" });
  for (const { name, options } of text.choices)
    declare(name, { kind: "choice", options: options.map((option) => option.text) });
  for (const { name, value } of text.data) declare(name, { kind: "datum", value });
  for (const definition of text.lets) declare(definition.name, { kind: "let", definition });
  for (const [i, { name }] of find.unknowns.entries()) {
    declare(name, { kind: "unknown", unknown: name.text });
    if (form?.tests[i]) declare(form.tests[i], { kind: "test", unknown: name.text });
  }
  for (const { name, value } of text.shown)
    if (value.kind !== "name" || value.text !== name.text) declare(name, { kind: "field", value });
  // A report may carry the name of what it reports, and then hides nothing.
  for (const { name, value } of text.reports) if (!names.has(name.text)) declare(name, { kind: "report", value });
  for (const list of [text.reports, text.errors, text.exact, text.shown, text.parts])
    refuseRepeats(list.map(({ name }) => name));
  refuseRepeats(text.kinds);
  for (const { options } of text.choices) refuseRepeats(options);

  for (const { name } of text.exact)
    if (names.get(name.text)?.kind !== "unknown")
      fault(name, `${quote(name.text)} is no unknown: give exact solutions of the names under find`);
  const { continuation } = text;
  if (continuation && names.get(continuation.name.text)?.kind !== "param")
    fault(
      continuation.name,
      `${quote(continuation.name.text)} is no param: continue along one that is declared with param`,
    );
  return { ...text, find, names, formSpan };
}

function refuseRepeats(names: readonly Name[]): void {
  const repeated = names.find(({ text }, i) => names.findIndex((other) => other.text === text) < i);
  if (repeated) fault(repeated, `${quote(repeated.text)} is given twice: remove or rename one`);
}

export function unknownName(node: Node, names: Declarations, locals: Iterable<string>): never {
  const values = [...locals, ...names.keys(), ...GIVEN_NAMES];
  const { text } = node;
  const [, field = "u", by] = /^(.+)_(tt?|[xyz])$/.exec(text) ?? [];
  if (text === "dt" || (by && names.has(field))) {
    const spelling = by === "tt" ? `d2${field}/dt2` : !by || by === "t" ? `d${field}/dt` : `d${by}(${field})`;
    fault(node, `${quote(text)} is not known: write ${spelling} for the derivative, or declare the name`);
  }
  if (text === "mean" && node.kind === "call") fault(node, '"mean" is no function: write int(u)/int(1)');
  const meant = nearest(text, [...values, ...PREFIX_OPERATORS, ...FUNCTIONS]);
  const operator = PREFIX_OPERATORS.find(
    (prefix) => text.startsWith(prefix) && values.includes(text.slice(prefix.length)),
  );
  const isProduct = text.length === 2 && [...text].every((letter) => values.includes(letter));
  const declare = node.kind === "call" ? `define it with let ${text}(w) = …` : `declare it, as in param ${text} = 1`;
  const hint = operator ? `${operator} ${text.slice(operator.length)}` : isProduct ? [...text].join(" ") : meant;
  return fault(
    node,
    `${quote(text)} is not known: ${hint ? `write ${hint} if you meant that, or ${declare}` : declare}`,
  );
}
