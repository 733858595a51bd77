// Finds the geometry's statements in a text, which may be a bare shape or a whole problem.
import { declaredNames } from "../syntax/names";
import { parseText } from "../syntax/parse";
import { splitStatements, tokenise } from "../syntax/tokens";
import { nodesIn, type Text } from "../syntax/tree";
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

/** A problem's geometry alone: its domain, its parts and regions, and the definitions that those need and the scene lacks. */
export function geometryStatements(
  source: string,
  values?: Values,
): Record<"domain" | "names" | "definitions", string> {
  const text = parseText(asStatements(source));
  const statements = splitStatements(tokenise(text.source));
  const lines = (...words: string[]): string =>
    statements
      .filter(([head]) => words.includes(head.text))
      .map((tokens) => `${text.source.slice(tokens[0].from, tokens.at(-1)?.to)}\n`)
      .join("");
  const [domain, names] = [lines("domain"), lines("part", "region")];
  const needed = new Set(tokenise(domain + names).map((token) => token.text));
  let definitions = "";
  for (const name of needed) {
    const param = text.params.find((own) => own.name.text === name && values?.(name) === undefined);
    const found = param ?? text.lets.find((own) => own.name.text === name);
    if (!found) continue;
    definitions += `${param ? "param" : "let"} ${text.source.slice(found.name.from, found.value.to)}\n`;
    for (const node of nodesIn(found.value)) needed.add(node.text);
  }
  return { domain, names, definitions };
}
