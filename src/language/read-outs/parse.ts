// Reads one read-out: an expression, and perhaps the point, the line or the side where it is taken.
import type { Declarations } from "../check/declarations";
import { Cursor } from "../syntax/cursor";
import { ExpressionParser, type NameKind } from "../syntax/expressions";
import { fault, spanning } from "../syntax/fault";
import { tokenise } from "../syntax/tokens";
import type { Node } from "../syntax/tree";

export interface ReadOutTree {
  value: Node;
  /** One point, or the two ends of a line. Each is a list of its coordinates. */
  points: Node[];
  side?: Node;
}

const EXAMPLE = "u at [0.5, 0.5], u from [0, 0.5] to [1, 0.5], or u on top";

function kindsOf(names: Declarations, earlier: Iterable<string>): Map<string, NameKind> {
  const kinds = new Map<string, NameKind>(Array.from(earlier, (name) => [name, "value"]));
  for (const [name, declared] of names) {
    const { kind } = declared;
    if (kind === "let" && declared.definition.parameters) kinds.set(name, "function");
    else if (kind === "unknown" || kind === "test") kinds.set(name, "field");
    else kinds.set(name, kind === "order" || kind === "param" ? "number" : "value");
  }
  return kinds;
}

export function parseReadOut(source: string, names: Declarations, earlier: Iterable<string> = []): ReadOutTree {
  const tokens = tokenise(source);
  if (tokens.length === 0) fault({ from: 0, to: 0, line: 1 }, "nothing is asked for: write int(u), or u at [0.5, 0.5]");
  const cursor = new Cursor(tokens);
  const parser = new ExpressionParser(cursor, kindsOf(names, earlier));
  const point = (): Node => {
    const opening = cursor.accept("[", "(") ?? cursor.missing("a point", EXAMPLE);
    const args = cursor.items(() => parser.terms());
    return {
      ...spanning(opening, cursor.expect(opening.text === "[" ? "]" : ")", EXAMPLE)),
      kind: "list",
      text: "",
      args,
    };
  };
  const tree: ReadOutTree = { value: parser.expression(), points: [] };
  if (cursor.accept("on")) tree.side = parser.place();
  else if (cursor.accept("at")) tree.points.push(point());
  else if (cursor.accept("from")) {
    tree.points.push(point());
    cursor.expect("to", EXAMPLE);
    tree.points.push(point());
  }
  cursor.finish();
  return tree;
}
