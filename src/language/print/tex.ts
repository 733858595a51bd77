// A text's own expressions as TeX. Names are stripped to letters and digits, so that a user's text stays text.
import { symbolToTex } from "../../expression/tex";
import type { CheckedText } from "../check/declarations";
import { type Node, withoutBrackets } from "../syntax/tree";

const OPERATORS = new Map(
  Object.entries({
    grad: "\\nabla ",
    div: "\\operatorname{div}",
    curl: "\\operatorname{curl}",
    hess: "\\nabla^2 ",
    lap: "\\Delta ",
    dx: "\\partial_x ",
    dy: "\\partial_y ",
    dz: "\\partial_z ",
  }),
);
const SIGNS = new Map(
  Object.entries({
    " ": "\\,",
    "*": "\\,",
    ".": "\\cdot ",
    "<=": "\\le ",
    ">=": "\\ge ",
    "==": "=",
    "!=": "\\ne ",
    and: "\\text{ and }",
    or: "\\text{ or }",
    "|": "\\mid ",
    "&": "\\cap ",
  }),
);

export const bracketed = (tex: string): string => `\\left(${tex}\\right)`;
export const wordTex = (word: string): string => `\\text{${word.replace(/[^\p{L}\p{N} -]/gu, " ")}}`;
export const relationTex = (sign: string): string => SIGNS.get(sign) ?? sign;

export const isSum = ({ kind, text }: Node): boolean =>
  kind === "negative" || (kind === "binary" && !" *./:^".includes(text));

export class TexWriter {
  /** `special` may write a node in its own way, as the discrete form does the projected ones. */
  constructor(
    private readonly text: CheckedText,
    private readonly special: (node: Node, writer: TexWriter) => string | undefined = () => undefined,
  ) {}

  place(node: Node): string {
    const { kind, text, args } = withoutBrackets(node);
    if (kind !== "binary") return kind === "name" && text === "boundary" ? "\\partial\\Omega" : wordTex(text);
    const [a, b] = args.map((arg, i) =>
      i > 0 && withoutBrackets(arg).kind === "binary" ? `(${this.place(arg)})` : this.place(arg),
    );
    return `${a}${{ "+": "\\cup ", "-": "\\setminus " }[text] ?? "\\mid "}${b}`;
  }

  /** In brackets if it is a sum. */
  factor(node: Node): string {
    const inside = withoutBrackets(node);
    return isSum(inside) ? bracketed(this.write(inside)) : this.write(inside);
  }

  /** `where` is the subscript of the integrals in it. */
  write(node: Node, where = ""): string {
    const { kind, text, args } = node;
    const [a, b] = args;
    const own = this.special(node, this);
    if (own !== undefined) return own;
    const list = (nodes: Node[]): string => nodes.map((each) => this.write(each)).join(",\\,");
    switch (kind) {
      case "number":
        return text.replace(/e\+?(-?\d+)$/i, "\\cdot 10^{$1}");
      case "name":
        return text === "eps"
          ? "\\varepsilon"
          : text === "measure" && !this.text.names.has(text)
            ? "|E|"
            : symbolToTex(text);
      case "group":
        return bracketed(this.write(a, where));
      case "list":
        return `\\begin{pmatrix}${args.map((row) => (row.kind === "list" ? row.args.map((entry) => this.write(entry)).join("&") : this.write(row))).join("\\\\")}\\end{pmatrix}`;
      case "product":
        return `${bracketed(list(args))}${where && `_{${where}}`}`;
      case "negative":
        return `-${this.write(a, where)}`;
      case "placed":
        return this.write(a, this.place(b));
      case "index":
        return `{${a.kind === "name" || a.kind === "group" ? this.write(a) : `\\left[${this.write(a, where)}\\right]`}}_{${args
          .slice(1)
          .map((index) => this.write(index))
          .join("")}}`;
      case "point":
        return `${this.write(a)}${bracketed(list(args.slice(1)))}`;
      case "slope":
        return `\\partial_{${text}} ${this.write(a)}`;
      case "prefix":
        return text === "eps"
          ? `\\varepsilon${bracketed(this.write(withoutBrackets(a)))}`
          : `${OPERATORS.get(text)} ${withoutBrackets(a).kind === "name" ? this.write(withoutBrackets(a)) : this.write(a)}`;
      case "binary":
        return this.binary(node, where);
      case "call":
        return this.call(node, where, list(args));
      default:
        return wordTex(text);
    }
  }

  private binary({ text, args: [a, b] }: Node, where: string): string {
    const bare = (node: Node): string => this.write(withoutBrackets(node), where);
    if (text === "^") return `{${this.write(a, where)}}^{${bare(b)}}`;
    if (text === "/")
      return this.hasIntegral(a) ? `\\tfrac{1}{${bare(b)}}${this.write(a, where)}` : `\\frac{${bare(a)}}{${bare(b)}}`;
    const isFraction = (node: Node): boolean => withoutBrackets(node).text === "/" && !this.hasIntegral(node);
    const [left, right] = [a, b].map((node) => (isFraction(node) ? bare(node) : this.write(node, where)));
    return `${left}${text === "*" && /^[-\d]/.test(right) ? "\\cdot " : relationTex(text)}${right}`;
  }

  private hasIntegral({ kind, text, args }: Node): boolean {
    return (
      kind === "product" ||
      (kind === "call" && (text === "int" || text === "S")) ||
      args.some((arg) => this.hasIntegral(arg))
    );
  }

  private call({ text, args }: Node, where: string, list: string): string {
    if (this.text.names.has(text)) return `${symbolToTex(text)}${bracketed(list)}`;
    const [a, b, c] = args;
    const fences: Record<string, [string, string] | undefined> = {
      sqrt: ["\\sqrt{", "}"],
      abs: ["\\left|", "\\right|"],
      norm: ["\\left|", "\\right|"],
      jump: ["[\\![", "]\\!]"],
      avg: ["\\{\\!\\!\\{", "\\}\\!\\!\\}"],
    };
    const fence = Object.hasOwn(fences, text) && fences[text];
    if (fence) return `${fence[0]}${list}${fence[1]}`;
    if (text === "int") return `\\int_{${where || "\\Omega"}} ${this.factor(a)}`;
    if (text === "S") return `S_{${where || "E"}}${bracketed(`${this.write(a)},\\,${this.write(b)}`)}`;
    if (text === "proj") return `\\Pi^0_{${this.write(b)}}${this.factor(a)}`;
    if (text === "ritz") return `\\Pi^\\nabla ${this.factor(a)}`;
    if (text === "D") return `D^{${this.write(b)}}${this.factor(a)}`;
    if (text === "transpose") return `{${a.kind === "name" ? list : bracketed(list)}}^{\\mathsf T}`;
    if (text === "if")
      return `\\begin{cases}${this.write(b, where)}&\\text{if }${this.write(a)}\\\\${this.write(c, where)}&\\text{else}\\end{cases}`;
    return `\\operatorname{${text.replace(/\W|_/g, "")}}${where && `_{${where}}`}${bracketed(list)}`;
  }
}
