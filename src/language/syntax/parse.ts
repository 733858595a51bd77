// Reads a problem's statements into a tree.
import { quote } from "../../base/errors";
import { Cursor } from "./cursor";
import { ExpressionParser, type NameKind } from "./expressions";
import { fault, nearest, spanning } from "./fault";
import { declaredNames } from "./names";
import { splitStatements, type Token, tokenise } from "./tokens";
import {
  type Condition,
  type Definition,
  type Equation,
  type Let,
  type Name,
  type Node,
  type Problem,
  type Ranged,
  type Text,
  type Time,
  textOf,
  type UnknownDeclaration,
} from "./tree";
import { STATEMENT_WORDS } from "./words";

/** What other tools, and papers, call the statements. */
const OTHER_WORDS = new Map(
  Object.entries({ forall: "for all", plot: "show", print: "report", solve: "find", min: "minimise", const: "let" }),
);

export function parseText(source: string): Text {
  const statements = splitStatements(tokenise(source));
  const names = declaredNames(statements);
  const title = /^\uFEFF?\s*#+[ \t]*(.*\S)/.exec(source)?.[1].slice(0, 120);
  const lists = {
    params: [],
    data: [],
    lets: [],
    choices: [],
    kinds: [],
    exact: [],
    errors: [],
    shown: [],
    reports: [],
  };
  const text: Text = { source, title, ...lists, parts: [], regions: [] };
  for (const tokens of statements) new StatementParser(new Cursor(tokens), names, text).statement();
  return text;
}

class StatementParser {
  private readonly parser: ExpressionParser;

  constructor(
    private readonly cursor: Cursor,
    private readonly names: ReadonlyMap<string, NameKind>,
    private readonly text: Text,
  ) {
    this.parser = new ExpressionParser(cursor, names);
  }

  statement(): void {
    const { cursor, parser, text } = this;
    const head = cursor.take();
    const once = <K extends keyof Text>(key: K, value: Text[K]): void => {
      if (text[key]) fault(head, `the text has ${quote(head.text)} already: join the two, or remove one`);
      text[key] = value;
    };
    const add = <T>(list: T[], read: () => T): void => void list.push(...cursor.items(read));
    const readers: Record<string, () => void> = {
      order: () => once("order", this.ranged("order k = 2 in 1..4")),
      param: () => add(text.params, () => this.ranged("param a = 1 in 0..5")),
      data: () => add(text.data, () => this.definition("data f = 1")),
      let: () => add(text.lets, () => this.let()),
      choice: () => add(text.choices, () => this.choice()),
      kinds: () => add(text.kinds, () => cursor.name("kinds dirichlet, neumann")),
      find: () => once("find", this.find(head)),
      for: () => once("form", this.form(head)),
      minimise: () => once("energy", parser.expression()),
      minimize: () => readers.minimise(),
      time: () => once("time", this.time(head)),
      continue: () => once("continuation", this.definition("continue nu from 1", "from")),
      exact: () => add(text.exact, () => this.definition("exact u = sin(x)")),
      error: () =>
        add(text.errors, () => ({
          ...this.definition("error flux = sqrt(int(...)) rate k", "=", true),
          rate: cursor.accept("rate") && parser.expression(),
        })),
      show: () => add(text.shown, () => this.shown()),
      report: () => add(text.reports, () => this.definition("report total = int(u)", "=", true)),
      mesh: () => once("mesh", this.mesh(head)),
      domain: () => once("domain", this.shape()),
      part: () => add(text.parts, () => this.definition("part inlet where x < 0.01", "where", true)),
      region: () =>
        add(text.regions, () => ({
          name: cursor.word("region core = disc(0, 0, 0.3)"),
          shape: cursor.accept("=") && this.shape(),
          test: cursor.accept("where") && parser.expression(),
        })),
    };
    if (head.kind !== "name" || !STATEMENT_WORDS.includes(head.text)) {
      const meant = head.kind === "name" && (OTHER_WORDS.get(head.text) ?? nearest(head.text, STATEMENT_WORDS));
      const otherwise = text.form ? "indent it to make it an equation" : "start with find, param, let or the like";
      const remedy = cursor.sees("=") ? `write let ${head.text} = …` : meant ? `did you mean ${meant}` : otherwise;
      fault(head, `no statement starts with ${quote(head.text)}: ${remedy}`);
    }
    readers[head.text]();
    cursor.finish();
  }

  private definition(example: string, sign = "=", isWord = false): Definition {
    const name = isWord ? this.cursor.word(example) : this.cursor.name(example);
    this.cursor.expect(sign, example);
    return { name, value: this.parser.expression() };
  }

  private range(parser: ExpressionParser, example: string): [Node, Node] {
    const low = parser.terms();
    this.cursor.expect("..", example);
    return [low, parser.terms()];
  }

  private ranged(example: string): Ranged {
    const { cursor } = this;
    const parser = new ExpressionParser(cursor, this.names, { enders: ["log", "whole"] });
    const name = cursor.name(example);
    cursor.expect("=", example);
    const value = parser.terms();
    const range = cursor.accept("in") && this.range(parser, example);
    return { name, value, range, isLog: !!cursor.accept("log"), isWhole: !!cursor.accept("whole") };
  }

  private let(): Let {
    const { cursor } = this;
    const example = "let mu = E/2, sigma(w) = 2 mu eps w";
    const name = cursor.name(example);
    const parameters = cursor.accept("(") && cursor.items(() => cursor.name(example));
    if (parameters) cursor.expect(")", example);
    cursor.expect("=", example);
    const names = new Map(this.names);
    for (const parameter of parameters ?? []) names.set(parameter.text, "value");
    return { name, parameters, value: new ExpressionParser(cursor, names).expression() };
  }

  private choice(): Text["choices"][number] {
    const example = "choice load = paper | enhanced";
    const name = this.cursor.name(example);
    this.cursor.expect("=", example);
    // An option may be any word, a keyword too, as in on | off.
    const option = (): Name => (this.cursor.sees("on") ? this.cursor.take() : this.cursor.word(example));
    return { name, options: this.cursor.items(option, "|") };
  }

  private shape(): Node {
    return new ExpressionParser(this.cursor, this.names, { isShape: true }).terms();
  }

  private mesh(head: Token): Text["mesh"] {
    const { cursor } = this;
    const example = "mesh cvt:20";
    const family = cursor.word(example).text;
    cursor.expect(":", example);
    if (!/^\d+$/.test(cursor.token.text)) cursor.missing("a whole number", example);
    const size = cursor.take();
    return {
      ...spanning(head, size),
      family,
      n: Number(size.text),
      density: cursor.accept("density") && this.parser.expression(),
    };
  }

  private shown(): Text["shown"][number] {
    const { cursor } = this;
    const example = "show u as displacement, stress = sigma(u)";
    const named = cursor.peek(1).text === "=" ? this.definition(example) : undefined;
    const value = named?.value ?? this.parser.expression();
    const name = named?.name ?? { ...value, text: value.kind === "name" ? value.text : textOf(this.text, value) };
    return { name, value, role: cursor.accept("as") && cursor.name(example) };
  }

  private time(head: Token): Time {
    const { cursor, parser } = this;
    const example = "time t in 0..1, 50 steps, bdf2";
    const name = cursor.name(example);
    cursor.expect("in", example);
    const time: Omit<Time, "from" | "to" | "line"> = { name, range: this.range(parser, example) };
    while (cursor.accept(",")) {
      const isSteps =
        cursor.token.kind !== "name" || ["number", "value"].includes(this.names.get(cursor.token.text) ?? "");
      if (isSteps && !time.steps && cursor.peek(1).kind !== "end") {
        time.steps = parser.terms();
        cursor.expect("steps", example);
      } else if (cursor.token.kind === "number") cursor.missing('"steps" after the number', example);
      else {
        time.scheme = cursor.word(example);
        time.degree = cursor.sees("(") ? parser.single() : undefined;
      }
    }
    return { ...time, ...spanning(head, cursor.last) };
  }

  private find(head: Token): Problem {
    const { cursor } = this;
    const example = "find u in H1(k) with u = 0 on boundary";
    const problem: Problem = { ...head, unknowns: [], conditions: [] };
    cursor.items(() => {
      if (cursor.accept("lowest")) {
        problem.eigenvalue = { count: this.parser.single(), name: cursor.name("find u in H1(k), lowest 6 lambda") };
        return;
      }
      const names = cursor.items(() => cursor.name(example));
      cursor.expect("in", example);
      const space = this.space(example);
      problem.unknowns.push(...names.map((name) => ({ name, ...space })));
    });
    if (cursor.sees("such", "where", "subject"))
      fault(cursor.token, `conditions follow "with", and the equations "for all v:": write ${example}`);
    if (cursor.accept("with")) problem.conditions = cursor.items(() => this.condition());
    return { ...problem, ...spanning(head, cursor.last) };
  }

  private space(example: string): Omit<UnknownDeclaration, "name"> {
    const { cursor, parser } = this;
    const space = cursor.name(example);
    if (space.text === "H" && cursor.sees("^"))
      fault(space, "a space is one word, with its order after it: write H1(k)");
    const list = (): Node[] => {
      const items = cursor.items(() => parser.terms());
      cursor.expect(")", example);
      return items;
    };
    const degrees = cursor.accept("(") ? list() : [];
    const shape = !cursor.accept("^") ? [] : cursor.accept("(") ? list() : [parser.single()];
    return { space, degrees, shape, region: cursor.accept("on") && parser.place() };
  }

  private condition(): Condition {
    const { cursor, parser } = this;
    const first = cursor.token;
    const isMean = !this.names.has("mean") && cursor.accept("mean");
    const subject = parser.terms();
    if (cursor.sees("<", ">")) fault(cursor.token, `a bound may be reached: write ${cursor.token.text}=`);
    if (subject.kind === "name" && !this.names.has(subject.text) && (cursor.token.kind === "end" || cursor.sees(",")))
      fault(subject, `a comma starts another condition: join places with +, as in on left + ${subject.text}`);
    const relation = (cursor.accept("=", ">=", "<=") ?? cursor.missing('"=", ">=" or "<="', "u = 0 on left"))
      .text as Condition["relation"];
    const value = parser.terms();
    const place = cursor.accept("on") && parser.place();
    if (cursor.sees("and"))
      fault(
        cursor.token,
        '"and" joins tests alone: part conditions with commas, and join places with +, as in on left + top',
      );
    if (place && cursor.sees("=", "==", "<", ">", "<=", ">="))
      fault(place, 'a name follows "on", not a test: add a line such as part inlet where x < 0.01, and write on inlet');
    const isInitial = !!cursor.accept("at") && !!cursor.expect("start", "u = 0 at start");
    const isOptional = isMean && cursor.accept("if") && cursor.expect("free", "mean p = 0 if free");
    const mean = isOptional ? "if free" : isMean ? "always" : undefined;
    return { ...spanning(first, cursor.last), subject, relation, value, place, isInitial, mean };
  }

  private form(head: Token): Text["form"] {
    const { cursor } = this;
    const example = "for all v, q:";
    cursor.expect("all", example);
    const tests = cursor.items(() => cursor.name(example));
    if (cursor.sees("in")) fault(cursor.token, `test functions take the spaces of the unknowns: write only ${example}`);
    const colon = cursor.expect(":", example);
    const lines: Token[][] = [];
    let margin = Infinity;
    for (const token of cursor.rest()) {
      const isCarriedOn = ["+", "-", "="].includes(lines.at(-1)?.at(-1)?.text ?? "") || ["+", "="].includes(token.text);
      if (lines.length > 0 && (token.indent === undefined || token.indent > margin || isCarriedOn))
        lines[lines.length - 1].push(token);
      else {
        lines.push([token]);
        margin = token.indent ?? 0;
      }
    }
    if (lines.length === 0)
      fault(colon, "no equation follows: write it on the next line, indented, as in (grad u, grad v) = (f, v)");
    return { ...spanning(head, colon), tests, equations: lines.map((tokens) => this.equation(new Cursor(tokens))) };
  }

  private equation(cursor: Cursor): Equation {
    const parser = new ExpressionParser(cursor, this.names);
    const left = parser.terms();
    if (!cursor.accept("=")) {
      cursor.finish();
      fault(left, 'this equation has no right side: add "= 0", or indent the line that continues it');
    }
    const right = parser.terms();
    cursor.finish();
    return { ...spanning(left, right), left, right };
  }
}
