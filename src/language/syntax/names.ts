// Finds the declared names before the statements are read, as declarations may come in any order.
import type { NameKind } from "./expressions";
import type { Token } from "./tokens";

const KINDS = new Map<string, NameKind>([
  ["order", "number"],
  ["param", "number"],
  ["data", "value"],
  ["let", "value"],
  ["choice", "value"],
  ["region", "value"],
  ["show", "value"],
  ["report", "value"],
  ["time", "value"],
  ["find", "field"],
  ["for", "field"],
]);

export function declaredNames(statements: readonly Token[][]): Map<string, NameKind> {
  const names = new Map<string, NameKind>();
  for (const [head, ...tokens] of statements) {
    const kind = KINDS.get(head.text);
    let depth = 0;
    for (const [i, { text, kind: tokenKind }] of kind ? tokens.entries() : []) {
      if (depth === 0 && (text === "with" || (text === ":" && head.text === "for"))) break;
      const [before, after] = [tokens[i - 1]?.text ?? ",", tokens[i + 1]?.text];
      const startsItem = depth === 0 && tokenKind === "name" && (before === "," || (i === 1 && before === "all"));
      const isDeclared = head.text === "show" ? after === "=" : head.text !== "time" || i === 0;
      if (kind && startsItem && isDeclared && text !== "all" && text !== "lowest" && !names.has(text))
        names.set(text, head.text === "let" && after === "(" ? "function" : kind);
      if (head.text === "find" && tokens[i - 2]?.text === "lowest") names.set(text, "value");
      depth += Number(text === "(" || text === "[") - Number(text === ")" || text === "]");
    }
  }
  return names;
}
