// Expands a text's expressions into tensors of scalar formulas, checking their shapes on the way.
import { quote } from "../../base/errors";
import { compile } from "../../expression/evaluate";
import { type Expression, variable } from "../../expression/expression";
import { type CheckedText, unknownName } from "../check/declarations";
import { blaming, fault, type Span } from "../syntax/fault";
import { type Node, withoutBrackets } from "../syntax/tree";
import { FUNCTIONS } from "../syntax/words";
import { add, apply, divide, multiply, raise, readsOf, spend, subtract } from "./algebra";
import { expandCall } from "./calls";
import { type Measure, Measures } from "./measures";
import { fieldOf, normalOf, Operators, TANGENT } from "./operators";
import { namedPlace, type Place, PlaceReader } from "./places";
import {
  AXES,
  changingSlots,
  EIGENVALUE,
  GIVEN_NUMBERS,
  indicatorVariable,
  isNumber,
  numberVariable,
  slotVariable,
} from "./slots";
import {
  component,
  contract,
  identity,
  inner,
  mapped,
  scalar,
  scalarOf,
  stacked,
  type Tensor,
  tensor,
  times,
  vector,
  zipped,
} from "./tensor";
import type { Unknown } from "./unknowns";

const MAX_DEPTH = 500;

/** What a text leaves open. A param or choice that is not given has its default. */
export interface Choices {
  dimension: number;
  order?: number;
  parameters?: Readonly<Record<string, number | string>>;
  /** The mesh's regions. */
  regions?: readonly string[];
  hasExact?: boolean;
  /** The scene's. */
  readOuts?: Readonly<Record<string, string>>;
  /** For printing defaults: the order stays a name, and data stand for their defaults. */
  isSymbolic?: boolean;
}

export interface Scope {
  locals: ReadonlyMap<string, Tensor>;
  /** Where the integrals lie, under a `_PLACE`. */
  placed?: { place: Place; isUsed?: boolean };
}

const TOP: Scope = { locals: new Map() };

export class Expander {
  readonly unknowns = new Map<string, Unknown>();
  readonly measures = new Measures();
  readonly operators: Operators;
  readonly places: PlaceReader;
  /** The places whose indicators the formulas read, by key. */
  readonly indicated = new Map<string, Place>();
  /** The declared names that have been read. */
  readonly used = new Set<string>();
  /** Outside the equations, the eigenvalue's name is the list of this many. */
  modes?: number;
  private readonly values = new Map<string, Tensor>();
  private readonly numbers = new Map<string, number>();
  private readonly pending = new Set<string>();
  private depth = 0;

  constructor(
    readonly text: CheckedText,
    readonly choices: Choices,
  ) {
    this.operators = new Operators(choices.dimension, this.unknowns);
    this.places = new PlaceReader(text, choices.regions ?? []);
  }

  expand(node: Node, scope = TOP): Tensor {
    if (++this.depth > MAX_DEPTH) fault(node, "the definitions here are nested too deeply: simplify them");
    try {
      return blaming(node, () => this.expandNode(node, scope));
    } finally {
      this.depth--;
    }
  }

  scalar(node: Node, what: string, scope = TOP): Expression {
    return scalarOf(this.expand(node, scope), node, what);
  }

  /** A value that is settled when compiling. It may read the params and the order. */
  number(node: Node, what: string, scope = TOP): number {
    return this.valueOf(this.scalar(node, what, scope), node, what);
  }

  valueOf(formula: Expression, at: Span, what: string): number {
    const names = [...readsOf(formula)];
    if (!names.every(isNumber)) fault(at, `${what} must be a number: use only numbers, params and the order in it`);
    const inputs = Object.fromEntries(names.map((name) => [name, this.numberNamed(name.slice(1))]));
    const [[value]] = formula.operation === "constant" ? [[formula.value]] : compile([formula]).run([[0]], inputs);
    return Number.isFinite(value) ? value : fault(at, `${what} is not finite: check its formula`);
  }

  wholeNumber(node: Node, what: string, scope = TOP): number {
    const value = this.number(node, what, scope);
    return Number.isInteger(value)
      ? value
      : fault(node, `${what} must be a whole number, and this is ${value}: change it`);
  }

  /** The value in force of a param or of the order. */
  numberNamed(name: string): number {
    const { text, choices } = this;
    const isOrder = name === "#order" || name === text.order?.name.text;
    const declared = isOrder ? text.order : text.params.find((param) => param.name.text === name);
    if (!declared) return GIVEN_NUMBERS[`$${name}` as keyof typeof GIVEN_NUMBERS];
    const given = isOrder ? choices.order : choices.parameters?.[name];
    const value =
      this.numbers.get(name) ??
      Number(given ?? this.guarded(name, declared.name, () => this.number(declared.value, `the value of ${name}`)));
    this.numbers.set(name, value);
    return value;
  }

  chosen(name: string): string | undefined {
    const declared = this.text.names.get(name);
    if (declared?.kind !== "choice") return undefined;
    this.used.add(name);
    return String(this.choices.parameters?.[name] ?? declared.options[0]);
  }

  indicator(place: Place): Expression {
    this.indicated.set(place.key, place);
    return indicatorVariable(place.key);
  }

  /** On the place in force, or else over all cells. */
  measure(kind: Measure["kind"], of: Expression, span: Span, scope: Scope, more?: Partial<Measure>): Expression {
    if (scope.placed) scope.placed.isUsed = true;
    return this.measures.add({ kind, of, place: scope.placed?.place ?? namedPlace("cells", span), span, ...more });
  }

  /** Expands a definition, unless that leads back to it. */
  guarded<T>(name: string, at: Span, work: () => T): T {
    if (this.pending.has(name)) fault(at, `${quote(name)} is defined by itself: break the circle`);
    this.pending.add(name);
    try {
      return work();
    } finally {
      this.pending.delete(name);
    }
  }

  private expandNode(node: Node, scope: Scope): Tensor {
    spend();
    const { kind, text, args } = node;
    const [first, second] = args;
    const inside = { locals: scope.locals };
    switch (kind) {
      case "number":
        return Number.isFinite(Number(text))
          ? scalar(Number(text))
          : fault(node, `${quote(text)} is too large: use a smaller number`);
      case "name":
        return scope.locals.get(text) ?? this.named(node, scope);
      case "group":
        return this.expand(first, scope);
      case "list":
        return stacked(
          args.map((arg) => this.expand(arg, scope)),
          node,
        );
      case "negative":
        return mapped(this.expand(first, scope), (entry) => multiply(-1, entry));
      case "binary":
        return this.binary(node, scope);
      case "prefix":
        return this.operators.apply(text, this.expand(first, inside), node);
      case "call":
        return expandCall(this, node, scope);
      case "product":
        return scalar(
          this.measure(
            "integral",
            inner(this.expand(first, inside), this.expand(second, inside), node, "the two sides of this product"),
            node,
            scope,
          ),
        );
      case "index":
        return args
          .slice(1)
          .reduce(
            (a, index) => component(a, this.wholeNumber(index, "an index", inside), index),
            this.expand(first, scope),
          );
      case "point":
        return this.point(node, inside);
      case "slope":
        return this.slope(node);
      case "placed": {
        const placed: Scope["placed"] = { place: this.places.read(second) };
        const result = this.expand(first, { ...inside, placed });
        return placed.isUsed ? result : fault(node, "only an integral takes a place: write (a, b)_top or int(a)_top");
      }
      default:
        return fault(node, `${quote(text)} names a place, and a value is needed here: put it after "on" or "_"`);
    }
  }

  private named(node: Node, scope: Scope): Tensor {
    const { text: name } = node;
    const declared = this.text.names.get(name);
    if (!declared) return this.given(node) ?? unknownName(node, this.text.names, scope.locals.keys());
    this.used.add(name);
    const defined = (value: Node): Tensor => {
      const key = `${name} ${this.modes}`;
      const known = scope.placed ? undefined : this.values.get(key);
      const result = known ?? this.guarded(name, node, () => this.expand(value, { ...TOP, placed: scope.placed }));
      if (!scope.placed) this.values.set(key, result);
      return result;
    };
    switch (declared.kind) {
      case "order":
        return scalar(this.choices.isSymbolic ? numberVariable("#order") : this.numberNamed(name));
      case "param":
        return scalar(numberVariable(name));
      case "time":
        return scalar(variable("t"));
      case "eigenvalue":
        return this.modes
          ? tensor([this.modes], node, (i) => variable(`${EIGENVALUE}${i + 1}`))
          : scalar(variable(EIGENVALUE));
      case "region":
        return scalar(this.indicator(namedPlace("region", node, name)));
      case "choice":
        return fault(
          node,
          `${name} is a choice, and has no value: test it, as in if(${name} == ${declared.options[0]}, a, b)`,
        );
      case "datum":
        return this.choices.isSymbolic
          ? defined(declared.value)
          : fieldOf("datum", name, defined(declared.value).shape, node);
      case "field":
      case "report":
        return defined(declared.value);
      case "let":
        if (declared.definition.parameters) fault(node, `${name} is a function: write ${name}(…)`);
        return defined(declared.definition.value);
      default: {
        const unknown =
          this.unknowns.get(declared.unknown) ??
          fault(node, `a number is needed here, and ${name} is a function: use a param`);
        return fieldOf(declared.kind === "test" ? "test" : "trial", unknown.name, unknown.shape, node);
      }
    }
  }

  private given(node: Node): Tensor | undefined {
    const { dimension } = this.choices;
    const { text: name } = node;
    const position = AXES.slice(0, dimension).map((axis) => variable(axis));
    if (FUNCTIONS.includes(name))
      fault(node, `${name} is a function, and needs brackets: write ${name}(…), or declare the name`);
    if (name === "z" && dimension === 2)
      fault(node, "there is no z in the plane: use x and y, or a 3D mesh such as mesh cube:6");
    if (name === "tangent" && dimension === 3)
      fault(node, "a face has no one tangent: write u - (u.n) n for the tangential part");
    if (name === "t") fault(node, "the problem has no time: add a line such as time t in 0..1, 50 steps");
    if (AXES.includes(name) || name === "h" || name === "measure") return scalar(variable(name));
    if (name === "pi" || name === "e") return scalar(numberVariable(name));
    if (name === "r") return scalar(apply("sqrt", inner(vector(position), vector(position), node, "")));
    if (name === "theta") return scalar(apply("atan2", position[1], position[0]));
    if (name === "n" || name === "tangent") return name === "n" ? normalOf(dimension) : TANGENT;
    return name === "I" ? identity(dimension, node) : name === "d" ? scalar(dimension) : undefined;
  }

  private binary(node: Node, scope: Scope): Tensor {
    const { text: operator, args } = node;
    const [left, right] = args;
    const chosen =
      left.kind === "name" && (operator === "==" || operator === "!=") ? this.chosen(left.text) : undefined;
    if (chosen !== undefined) return scalar(Number((chosen === this.optionOf(left, right)) === (operator === "==")));
    if (operator === "|" || operator === "&")
      fault(node, `${quote(operator)} joins places or shapes, not values: write "and" or "or" between tests`);
    const [a, b] = args.map((arg) => this.expand(arg, scope));
    if (operator === "+" || operator === "-")
      return zipped(a, b, node, "the terms of this sum", operator === "+" ? add : subtract);
    if (operator === " " || operator === "*") return times(a, b, node);
    if (operator === ":") return scalar(inner(a, b, node, "the two sides of this double product"));
    // b.grad u is (b·∇)u, as in every paper.
    if (operator === ".")
      return withoutBrackets(right).text === "grad" && a.shape.length === 1
        ? contract(b, a, node)
        : contract(a, b, node);
    if (operator === "/")
      return mapped(a, (entry) =>
        divide(entry, scalarOf(b, right, "a divisor", "multiply by inv(A), or divide by a norm")),
      );
    if (operator === "^") {
      const [base, exponent] = [
        scalarOf(a, left, "the base of a power", "write norm(a)^2, a.a or A A"),
        scalarOf(b, right, "an exponent"),
      ];
      return scalar(
        left.text === "e" && !this.text.names.has("e") && !scope.locals.has("e")
          ? apply("exp", exponent)
          : raise(base, exponent),
      );
    }
    const [p, q] = [scalarOf(a, left, "each side of a test"), scalarOf(b, right, "each side of a test")];
    if (operator === "and" || operator === "or")
      return scalar(operator === "and" ? multiply(p, q) : apply("max", p, q));
    if (operator[0] === "<") return scalar(apply(operator, p, q));
    if (operator[0] === ">") return scalar(apply(operator.replace(">", "<"), q, p));
    const isEqual = multiply(apply("<=", p, q), apply("<=", q, p));
    return scalar(operator === "==" ? isEqual : subtract(1, isEqual));
  }

  private optionOf(choice: Node, option: Node): string {
    const declared = this.text.names.get(choice.text);
    const options = declared?.kind === "choice" ? declared.options : [];
    const word = option.kind === "string" ? option.text : this.text.source.slice(option.from, option.to);
    return options.includes(word)
      ? word
      : fault(option, `${choice.text} has no option ${quote(word)}: choose from ${options.join(", ")}`);
  }

  private point(node: Node, scope: Scope): Tensor {
    const [field, ...coordinates] = node.args;
    const { dimension } = this.choices;
    if (coordinates.length !== dimension)
      fault(
        node,
        `a point has ${dimension} coordinates here, not ${coordinates.length}: for a product put a space before the bracket`,
      );
    const at = coordinates.map((coordinate) => this.scalar(coordinate, "a coordinate", scope));
    if (!at.every((coordinate) => [...readsOf(coordinate)].every((name) => isNumber(name) || name === "t")))
      fault(
        node,
        `${field.kind === "name" ? `${field.text}(…)` : "this"} is a point value, and its coordinates may read only params and t: for a product put a space before the bracket`,
      );
    return mapped(this.expand(field, scope), (entry) => this.measure("point", entry, node, scope, { at }));
  }

  private slope(node: Node): Tensor {
    const { text: by, args } = node;
    const field = this.expand(args[0]);
    if (by[0] === "n") return this.operators.normalDerivative(field, by.length, node);
    if (!this.text.time) fault(node, "the problem has no time: add a line such as time t in 0..1, 50 steps");
    if (by.length > 2) fault(node, "time derivatives go up to the second: add an unknown for the rate");
    const rate = changingSlots((slot) =>
      slot.role === "test"
        ? fault(node, "a test function does not depend on time: put the rate on the unknown")
        : slotVariable({ ...slot, rate: by.length }),
    );
    return mapped(field, rate);
  }
}
