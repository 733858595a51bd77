// A lowered formula as text that both a formula field and the language read.
import type { Expression } from "../../expression/expression";
import { underRestingRoot } from "../lower/algebra";

const [RELATION, SUM, PRODUCT, POWER, ATOM] = [0, 1, 2, 3, 4];
/** Shared nodes are written out each time, so a small graph can be a huge text. */
export const MAX_LENGTH = 2000;

type Piece = [text: string, binding: number];

const wrapped = ([text, binding]: Piece, least: number): string => (binding < least ? `(${text})` : text);

/** `nameOf` may name any node, and must name every variable that is no plain word. With `asFactor`, a sum gets brackets. */
export function formulaText(
  formula: Expression,
  nameOf: (node: Expression) => string | undefined,
  asFactor = false,
): string {
  const done = new Map<Expression, Piece>();
  const write = (node: Expression): Piece => {
    if (node.operation === "constant") return [String(Number(node.value.toPrecision(15))), node.value < 0 ? SUM : ATOM];
    const name = nameOf(node) ?? (node.operation === "variable" ? node.name : undefined);
    if (name) return [name, ATOM];
    const under = underRestingRoot(node);
    if (under) return [`sqrt(${visit(under)[0]})`, ATOM];
    const args = node.args.map(visit);
    const [a, b] = args;
    switch (node.operation) {
      case "+":
        return [
          b[0][0] === "-" && b[1] === SUM
            ? `${wrapped(a, SUM)} - ${b[0].slice(1)}`
            : `${wrapped(a, SUM)} + ${wrapped(b, SUM)}`,
          SUM,
        ];
      case "*": {
        const factor = node.args[0].operation === "constant" ? node.args[0].value : undefined;
        if (factor === undefined) return [`${wrapped(a, PRODUCT)}*${wrapped(b, PRODUCT)}`, PRODUCT];
        return [`${factor === -1 ? "-" : `${a[0]}*`}${wrapped(b, PRODUCT)}`, factor < 0 ? SUM : PRODUCT];
      }
      case "/":
        return [`${wrapped(a, PRODUCT)}/${wrapped(b, POWER)}`, PRODUCT];
      case "^":
        return [`${wrapped(a, ATOM)}^${wrapped(b, ATOM)}`, POWER];
      case "<":
      case "<=":
        return [`${wrapped(a, SUM)} ${node.operation} ${wrapped(b, SUM)}`, RELATION];
      default:
        return [`${node.operation}(${args.map(([text]) => text).join(", ")})`, ATOM];
    }
  };
  const visit = (node: Expression): Piece => {
    const [text, binding] = done.get(node) ?? write(node);
    done.set(node, [text.slice(0, MAX_LENGTH + 1), binding]);
    return done.get(node) as Piece;
  };
  const piece = visit(formula);
  return asFactor && (piece[1] < PRODUCT || piece[0].includes("/")) ? `(${piece[0]})` : piece[0];
}
