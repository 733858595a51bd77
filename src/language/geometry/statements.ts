// Finds the geometry's statements in a text, which may be a bare shape or a whole problem.
import { declaredNames } from "../syntax/names";
import { parseText } from "../syntax/parse";
import { splitStatements, tokenise } from "../syntax/tokens";
import type { Text } from "../syntax/tree";
import { STATEMENT_WORDS } from "../syntax/words";

/** The value in force of a parameter of the scene, if it has one of that name. */
export type Values = (name: string) => number | string | undefined;

/** A text that starts with a bare shape gains the word "domain". */
export function asStatements(source: string): string {
  const [first] = tokenise(source);
  if (!first || (first.kind === "name" && STATEMENT_WORDS.includes(first.text))) return source;
  return `${source.slice(0, first.from)}domain ${source.slice(first.from)}`;
}

/** The scene's numbers that the text names and does not declare become params of it. */
export function parseWith(statements: string, values: Values): Text {
  const tokens = tokenise(statements);
  const own = declaredNames(splitStatements(tokens));
  const names = tokens.filter(({ kind, text }) => kind === "name" && !own.has(text)).map(({ text }) => text);
  const borrowed = [...new Set(names)].filter((name) => typeof values(name) === "number");
  return parseText(statements + borrowed.map((name) => `\nparam ${name} = 0`).join(""));
}
