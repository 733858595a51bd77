// What the compiler understood of a text, for showing beside it.
import { symbolToTex } from "../expression/tex";
import { checkText } from "./check/declarations";
import { budgeted } from "./lower/algebra";
import type { Choices } from "./lower/expand";
import { type Lowered, lower } from "./lower/lower";
import { type StrongForm, strongForm } from "./print/strong-form";
import { TexWriter } from "./print/tex";
import { type AddedTerm, addedTerms, discreteWriter, weakEquations } from "./print/weak-form";
import { Cursor } from "./syntax/cursor";
import { ExpressionParser } from "./syntax/expressions";
import { blaming } from "./syntax/fault";
import { declaredNames } from "./syntax/names";
import { parseText } from "./syntax/parse";
import { splitStatements, tokenise } from "./syntax/tokens";

/** Formulas are in TeX, one line each. */
export interface Explanation {
  title?: string;
  /** Such as "Find u in H1(2)". */
  spaces: string;
  weak: string[];
  /** With the projections, and the added stabilisation in grey. */
  discrete: string[];
  strong: StrongForm;
  added: AddedTerm[];
  /** One sentence on what kind of problem it is, and how it is solved. */
  summary: string;
  /** The declared names, each with a line on what it is. */
  names: { name: string; kind: string; detail: string }[];
}

function summaryOf({ isLinear, time, modes, essentials, continuation }: Lowered): string {
  if (modes) return `An eigenproblem, for its lowest ${modes === 1 ? "mode" : `${modes} modes`}.`;
  const clauses = [
    isLinear ? "Linear" : "Nonlinear, with a derived tangent",
    time && `in ${time.steps} step${time.steps === 1 ? "" : "s"} of ${time.scheme}`,
    essentials.some(({ relation }) => relation !== "=") && "with bounds by active sets",
    !isLinear && !time && continuation && `continued along ${continuation.name} if need be`,
  ];
  return `${clauses.filter(Boolean).join(", ")}.`;
}

function discreteEquations(lowered: Lowered, added: readonly AddedTerm[]): string[] {
  const { text } = lowered.expander;
  const writer = discreteWriter(lowered);
  const names = declaredNames(splitStatements(tokenise(text.source)));
  const grey = (equation: number, offset: number): string =>
    added
      .filter((term) => term.equation === equation && term.offset === offset)
      .map(
        (term) =>
          `\\textcolor{gray}{{}+${writer.write(new ExpressionParser(new Cursor(tokenise(term.text.slice(2))), names).terms())}}`,
      )
      .join("");
  if (text.energy) return [`\\min\\; ${writer.write(text.energy)}${grey(0, text.energy.to)}`];
  return (text.form?.equations ?? []).map(
    ({ left, right }, i) => `${writer.write(left)}${grey(i, left.to)} = ${writer.write(right)}${grey(i, right.to)}`,
  );
}

/** Throws a TextError that names the line of a fault. */
export function explain(source: string, choices: Choices): Explanation {
  const text = checkText(parseText(source));
  const lowered = lower(text, choices);
  const unknowns = [...lowered.expander.unknowns.values()].filter(({ multiplies }) => !multiplies);
  const spaces = unknowns.map(({ name, space, family, shape }) => {
    const power = family === "Hdiv" || family === "Stokes" ? shape.slice(0, -1) : shape;
    return `${symbolToTex(name)} \\in \\mathrm{${space}}${power.length > 0 ? `^{${power.join("\\times ")}}` : ""}`;
  });
  const lines = source.split(/\r\n|[\r\n]/);
  return budgeted(() =>
    blaming(text.formSpan, () => {
      // A weight too long to write is no term to offer.
      const added = addedTerms(lowered).filter((term) => term.text.length < 1000);
      return {
        title: text.title,
        spaces: `\\text{Find } ${spaces.join(",\\ ")}`,
        weak: weakEquations(lowered, new TexWriter(text)),
        discrete: discreteEquations(lowered, added),
        strong: strongForm(lowered),
        added,
        summary: summaryOf(lowered),
        names: [...text.names].map(([name, { kind, name: at }]) => ({ name, kind, detail: lines[at.line - 1].trim() })),
      };
    }),
  );
}

/** The text with the added stabilisation written in. It solves the same problem. */
export const withAddedTerms = (source: string, added: readonly AddedTerm[]): string =>
  added
    .toSorted((a, b) => a.offset - b.offset)
    .reduceRight((text, term) => `${text.slice(0, term.offset)} ${term.text}${text.slice(term.offset)}`, source);
