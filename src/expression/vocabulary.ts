// What the names in a formula stand for.
import { quote } from "../base/errors";
import { functions } from "./functions";
import type { Token } from "./tokens";

/** Other languages' names, in lower case. */
const ALIASES = new Map(
  Object.entries({
    asin: "arcsin",
    acos: "arccos",
    atan: "arctan",
    atan2: "arctan2",
    asinh: "arcsinh arsinh",
    acosh: "arccosh arcosh",
    atanh: "arctanh artanh",
    csc: "cosec",
    abs: "fabs absolute",
    sign: "sgn",
    ceil: "ceiling",
    trunc: "fix",
    rem: "fmod",
    min: "minimum fmin min_value",
    max: "maximum fmax max_value",
    heaviside: "heavisidetheta unitstep",
    if: "where conditional ifelse",
    besselj: "jv jn bessel_j",
    bessely: "yv yn bessel_y",
    "^": "pow power",
    "<": "lt",
    "<=": "le",
    ">": "gt",
    ">=": "ge",
  }).flatMap(([name, others]) => others.split(" ").map((other) => [other, name])),
);

export const FUNCTION_NAMES = [...functions.keys()].filter((name) => /^\w/.test(name));
export const COORDINATES = ["x", "y", "z", "r", "theta", "t"];
const LONGEST_PRODUCT = 24;

export const arityOf = (name: string): number => functions.get(name)?.arity ?? 2;

export class Vocabulary {
  /** The indices of the series that are being read. */
  readonly indices = new Set<string>();

  /**
   * `factors` may be run together with others, as in "kx". Fields may not, since "ux" would be a derivative.
   * With `takesAnyName`, whatever is no function is a value.
   */
  constructor(
    private readonly names: readonly string[],
    private readonly factors: readonly string[],
    private readonly takesAnyName = false,
  ) {}

  has(name: string): boolean {
    return this.names.includes(name) || this.indices.has(name);
  }

  /** Capitals are forgiven, but E is a modulus as often as it is Euler's number. */
  valueNamed(name: string): string | undefined {
    const lowerCase = name.toLowerCase();
    if (this.has(name)) return name;
    if (lowerCase !== "e" && this.has(lowerCase)) return lowerCase;
    return this.takesAnyName && !this.builtIn(lowerCase) ? name : undefined;
  }

  functionNamed(name: string): string | undefined {
    return this.valueNamed(name) ? undefined : this.builtIn(name.toLowerCase());
  }

  isKnown(name: string): boolean {
    return !!(this.valueNamed(name) ?? this.functionNamed(name));
  }

  /** An unknown name as the known ones that were run together in it, as in "xy", "sinx" and the "xe" of "xe^x". */
  split(token: Token, following: Token): Token[] | undefined {
    const { text, places } = token;
    if (!places || text.length > LONGEST_PRODUCT) return undefined;
    const calls = [...FUNCTION_NAMES, "arcsin", "arccos", "arctan"].filter((name) => !/\d/.test(name));
    const words = [...calls, ...this.factors, ...this.indices].sort((a, b) => b.length - a.length);
    const pieces: Token[] = [];
    for (let at = 0; at < text.length; ) {
      const rest = text.slice(at);
      // In "sin2x" the number is a factor, but in "log2x" and "x2" it may be part of a name.
      const number = /^(sin|cos|tan)h?$/.test(pieces.at(-1)?.text ?? "") ? /^\d+/.exec(rest)?.[0] : undefined;
      const isBase = rest === "e" && following.text === "^";
      const word = number ?? (isBase ? rest : words.find((candidate) => rest.startsWith(candidate)));
      if (!word) return undefined;
      pieces.push({ kind: number ? "number" : "name", text: word, from: places[at], to: places[at + word.length] });
      at += word.length;
    }
    // "sinr(x)" is a slip of the finger, and not sin(r)·x.
    const endsInValue = !this.functionNamed(pieces[pieces.length - 1].text);
    return following.text === "(" && endsInValue && pieces.some(({ text: word }) => this.functionNamed(word))
      ? undefined
      : pieces;
  }

  describeUnknown(name: string, isCall: boolean): string {
    const choices = isCall ? FUNCTION_NAMES : this.names;
    return `${quote(name)} is not a known ${isCall ? "function" : "name"} (use ${choices.join(", ")})`;
  }

  private builtIn(name: string): string | undefined {
    const isHankel = name === "hankel" && (this.takesAnyName || this.has("i"));
    return FUNCTION_NAMES.includes(name) || name === "sum" || isHankel ? name : ALIASES.get(name);
  }
}
