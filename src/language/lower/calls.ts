// The functions of the language, and those that a text defines.
import { quote } from "../../base/errors";
import { MAX_BESSEL_ORDER } from "../../expression/bessel";
import { type Expression, variable } from "../../expression/expression";
import { functionNamed } from "../../expression/functions";
import { H1_STABILISATIONS } from "../../vem/spaces/stabilisations";
import { unknownName } from "../check/declarations";
import { fault } from "../syntax/fault";
import type { Node } from "../syntax/tree";
import { SCALAR_FUNCTIONS } from "../syntax/words";
import { add, apply, divide, isZero, multiply, raise, reads, subtract, valueOf } from "./algebra";
import type { Expander, Scope } from "./expand";
import { changingSlots, IS_INNER, isTest, isTrial, movingSides, type Slot, slotsIn, slotVariable } from "./slots";
import { inner, mapped, scalar, scalarOf, TENSOR_OPERATIONS, type Tensor, zipped } from "./tensor";

const MAX_SERIES_TERMS = 200;

interface Call {
  expander: Expander;
  node: Node;
  scope: Scope;
  /** Expands an argument. Integrals inside it do not take the call's place. */
  arg(place: number): Tensor;
}

type Rule = [usage: string, (call: Call) => Tensor];

function sides(
  { arg, node }: Call,
  join: (behind: Expression, ahead: Expression, isInner: Expression) => Expression,
): Tensor {
  if (arg(0).entries.some((entry) => slotsIn(entry).some(({ side }) => side)))
    fault(node, "a jump or an average has one value already: do not nest them");
  const [behind, ahead] = [movingSides({ "": "behind" }), movingSides({ "": "ahead" })];
  return mapped(arg(0), (entry) => join(behind(entry), ahead(entry), variable(IS_INNER)));
}

function changed({ arg, node }: Call, change: (slot: Slot) => Partial<Slot>): Tensor {
  if (arg(0).entries.some((entry) => reads(entry, isTest)))
    fault(node, `${node.text} takes unknowns, not test functions: move the test function outside`);
  return mapped(
    arg(0),
    changingSlots((slot) => (slot.role === "trial" ? slotVariable({ ...slot, ...change(slot) }) : undefined)),
  );
}

function stabilisation({ expander, node, scope, arg }: Call): Tensor {
  const [, , named] = node.args;
  const recipe = named && (expander.chosen(named.text) ?? named.text);
  if (named && !(H1_STABILISATIONS as readonly string[]).includes(recipe))
    fault(named, `there is no stabilisation ${quote(recipe)}: choose from ${H1_STABILISATIONS.join(", ")}`);
  return scalar(
    expander.measure("stabilisation", inner(arg(0), arg(1), node, "the two sides of S"), node, scope, { recipe }),
  );
}

function series({ expander, node, scope }: Call): Tensor {
  const [index, first, last, term] = node.args;
  const [low, high] = [first, last].map((limit) => expander.wholeNumber(limit, "a limit of sum", scope));
  if (index.kind !== "name" || high - low >= MAX_SERIES_TERMS)
    fault(node, `a series needs a name and at most ${MAX_SERIES_TERMS} terms: write sum(m, 0, 9, x^m)`);
  let total = scalar(0);
  for (let m = 0; m <= high - low; m++) {
    const locals = new Map(scope.locals).set(index.text, scalar(low + m));
    total = zipped(total, expander.expand(term, { ...scope, locals }), node, "the terms of this sum", add);
  }
  return total;
}

const RULES = new Map<string, Rule>(
  Object.entries({
    int: [
      "a",
      ({ expander, node, scope, arg }) => mapped(arg(0), (entry) => expander.measure("integral", entry, node, scope)),
    ],
    S: ["a, b", stabilisation],
    jump: ["w", (call) => sides(call, (behind, ahead, isInner) => subtract(behind, multiply(isInner, ahead)))],
    avg: [
      "w",
      (call) =>
        sides(call, (behind, ahead, isInner) =>
          divide(add(multiply(subtract(2, isInner), behind), multiply(isInner, ahead)), 2),
        ),
    ],
    lag: ["u", (call) => changed(call, ({ when }) => ({ when: when || "lag" }))],
    exact: ["u", (call) => changed(call, () => ({ role: "exact", when: "" }))],
    old: [
      "u",
      (call) =>
        changed(call, ({ rate }) =>
          call.expander.text.time && rate === 0
            ? { when: "old" }
            : fault(call.node, "old(u) is an unknown at the start of a time step: use it with time, or write lag(u)"),
        ),
    ],
    ritz: ["u", ({ expander, node, arg }) => expander.operators.project(arg(0), "ritz", node)],
    proj: [
      "w, degree",
      ({ expander, node, scope, arg }) => {
        const degree = expander.wholeNumber(node.args[1], "the degree of proj", scope);
        if (degree > 8) fault(node.args[1], "proj goes up to degree 8: lower the degree");
        if (arg(0).entries.some((entry) => reads(entry, isTrial) || reads(entry, isTest)))
          return expander.operators.project(arg(0), String(degree), node);
        return mapped(arg(0), (entry) =>
          degree < 0 ? multiply(0) : valueOf(entry) === undefined ? expander.measures.project(entry, degree) : entry,
        );
      },
    ],
    D: [
      "u, m",
      ({ expander, node, scope, arg }) => {
        const order = expander.wholeNumber(node.args[1], "the order of D", scope);
        if (order < 0 || order > 8) fault(node.args[1], `D has no order ${order}: choose from 0 to 8`);
        return Array.from({ length: order }).reduce<Tensor>((a) => expander.operators.apply("grad", a, node), arg(0));
      },
    ],
    reaction: [
      "u",
      ({ expander, node, scope, arg }) => {
        const [slot] = slotsIn(arg(0).entries[0]);
        const family =
          slot?.role === "trial" && node.args[0].kind === "name" && expander.unknowns.get(node.args[0].text)?.family;
        if (!family || !scope.placed)
          fault(node, "a reaction belongs to an unknown and a place: write reaction(u)_left");
        if (family === "Hdiv" || family === "R")
          fault(node, `an unknown in ${family} has no reaction: integrate over the side, as in int(u.n)_left`);
        return mapped(arg(0), (entry) => expander.measure("reaction", entry, node, scope));
      },
    ],
    pow: [
      "a, b",
      ({ node, arg }) =>
        scalar(raise(scalarOf(arg(0), node, "the base of a power"), scalarOf(arg(1), node, "an exponent"))),
    ],
    sum: ["m, first, last, term", series],
    if: [
      "test, a, b",
      ({ expander, node, scope }) => {
        const test = expander.scalar(node.args[0], "the test of if", scope);
        const branch = (place: number): Tensor => expander.expand(node.args[place], scope);
        // A choice is settled here, so the other branch need not even make sense.
        if (valueOf(test) !== undefined) return branch(isZero(test) ? 2 : 1);
        return zipped(branch(1), branch(2), node, "the two branches of if", (a, b) => apply("if", test, a, b));
      },
    ],
  } satisfies Record<string, Rule>),
);

export function expandCall(expander: Expander, node: Node, scope: Scope): Tensor {
  const { text: name, args } = node;
  const expanded: Tensor[] = [];
  const arg = (place: number): Tensor => {
    expanded[place] ??= expander.expand(args[place], { locals: scope.locals });
    return expanded[place];
  };
  const requireArguments = (usage: string): void => {
    const count = usage.split(",").length;
    if (args.length !== count)
      fault(
        node,
        `${name} takes ${count} argument${count > 1 ? "s" : ""}, not ${args.length}: write ${name}(${usage})`,
      );
  };
  const letters = (count: number): string => ["a", "b", "c"].slice(0, count).join(", ");

  const declared = expander.text.names.get(name);
  if (declared?.kind === "let" && declared.definition.parameters) {
    const { parameters, value } = declared.definition;
    requireArguments(parameters.map(({ text }) => text).join(", "));
    expander.used.add(name);
    const locals = new Map(parameters.map(({ text }, i) => [text, arg(i)]));
    return expander.guarded(name, node, () => expander.expand(value, { ...scope, locals }));
  }
  const rule = RULES.get(name);
  if (rule) {
    if (name !== "S" || args.length !== 3) requireArguments(rule[0]);
    return rule[1]({ expander, node, scope, arg });
  }
  const [arity, operation] = TENSOR_OPERATIONS.get(name) ?? [];
  if (arity && operation) {
    requireArguments(letters(arity));
    return operation(node, arg(0), arg(arity - 1));
  }
  if (!SCALAR_FUNCTIONS.includes(name)) return unknownName(node, expander.text.names, scope.locals.keys());
  const values = args.map((_, i) => scalarOf(arg(i), args[i], `the argument of ${name}`));
  if ((name === "max" || name === "min") && values.length !== 2)
    return scalar(
      values.length === 1 ? expander.measure(name, values[0], node, scope) : values.reduce((a, b) => apply(name, a, b)),
    );
  requireArguments(letters(functionNamed(name).arity));
  if (!name.startsWith("bessel")) return scalar(apply(name, ...values));
  const order = expander.wholeNumber(args[0], `the order of ${name}`, scope);
  if (Math.abs(order) > MAX_BESSEL_ORDER)
    fault(args[0], `the order of ${name} goes up to ${MAX_BESSEL_ORDER}: lower it`);
  return scalar(apply(name, order, values[1]));
}
