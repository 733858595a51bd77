// What a text declares to the page and the command line: its orders, sliders, menus, fields and kinds of side.
import type { Expression } from "../expression/expression";
import type { ConditionKind, FormulaInput, Parameter } from "../problem/method";
import type { CheckedText } from "./check/declarations";
import { budgeted } from "./lower/algebra";
import { Expander } from "./lower/expand";
import type { Lowered } from "./lower/lower";
import { labelOf } from "./lower/outputs";
import { leavesOf } from "./lower/places";
import { indicatorOf, isNumber, slotsIn } from "./lower/slots";
import { sizeOf } from "./lower/tensor";
import { formulaText, MAX_LENGTH } from "./print/formula-text";
import { fault } from "./syntax/fault";
import type { Definition, Node, Ranged } from "./syntax/tree";

const MAX_ORDERS = 9;

export function ordersOf(defaults: Expander): { orders: number[]; order: number } {
  const { text } = defaults;
  if (!text.order) return { orders: [1], order: 1 };
  const { name, value, range } = text.order;
  const [order, low = order, high = order] = [value, ...(range ?? [])].map((node) =>
    defaults.wholeNumber(node, "an order"),
  );
  if (!(low <= order && order <= high) || high - low >= MAX_ORDERS)
    fault(
      name,
      `the order ${order} must lie in its range, of at most ${MAX_ORDERS} orders: write it as in order k = 2 in 1..4`,
    );
  return { orders: Array.from({ length: high - low + 1 }, (_, i) => low + i), order };
}

/** With no range, one round the value: two decades each way for a size, and else as far as it is from zero. */
function sliderOf(expander: Expander, { name, range, isLog, isWhole }: Ranged): Parameter {
  const value = expander.numberNamed(name.text);
  const isSize = !range && (isLog || (value > 0 && (value >= 100 || value <= 0.01) && !isWhole));
  const reach = Math.abs(value) || 1;
  const [min, max] =
    range?.map((node) => expander.number(node, "a limit of a range")) ??
    (isSize ? [value / 100, value * 100] : [value > 0 ? 0 : value - reach, value + reach]);
  if (!(min <= value && value <= max && min < max))
    fault(name, `${name.text} = ${value} must lie in its range, here ${min} to ${max}: change one of them`);
  if ((isLog || isSize) && (min < 0 || max <= 0))
    fault(name, "a log slider cannot take negative values: change its range, or remove log");
  if (isWhole && ![value, min, max].every(Number.isInteger))
    fault(name, `${name.text} takes whole numbers: change its value and range, or remove whole`);
  const common = {
    type: "number",
    id: name.text,
    label: labelOf(name.text),
    meaning: meaningOf(expander.text, name.line),
  } as const;
  return { ...common, default: value, min, max, log: isLog || isSize, step: isWhole ? 1 : undefined, isOpen: !range };
}

/** The comment at the end of a declaration's line says what it is. */
const meaningOf = ({ source }: CheckedText, line: number): string =>
  /#\s*(.*\S)/.exec(source.split(/\r\n|[\r\n]/)[line - 1])?.[1].replaceAll("$", "") ?? `Declared in line ${line}.`;

export const parametersOf = (expander: Expander): Parameter[] => [
  ...expander.text.params.map((param) => sliderOf(expander, param)),
  ...expander.text.choices.map(
    ({ name, options }): Parameter => ({
      ...{ type: "choice", id: name.text, label: labelOf(name.text), meaning: meaningOf(expander.text, name.line) },
      default: options[0].text,
      choices: options.map(({ text }) => text),
    }),
  ),
];

/** The definitions as formula fields show them, with the lets written out. */
export function fieldTexts(
  { expander }: Lowered,
  definitions: readonly Definition[],
  countOf: (name: string) => number,
): Record<string, string> {
  const symbolic = new Expander(expander.text, { ...expander.choices, isSymbolic: true });
  const leaf = (text: string): Node => ({ ...expander.text.formSpan, kind: "name", text, args: [] });
  const shorthands = new Map(
    ["r", "theta"].flatMap((name) =>
      expander.text.names.has(name) ? [] : [[symbolic.scalar(leaf(name), name).hash, name] as const],
    ),
  );
  const nameOf = (node: Expression): string | undefined =>
    node.operation !== "variable"
      ? shorthands.get(node.hash)
      : isNumber(node.name)
        ? node.name.replace(/^\$#?/, "")
        : indicatorOf(node.name)?.key;
  return budgeted(() =>
    Object.fromEntries(
      definitions.map(({ name, value }) => {
        const { entries } = symbolic.expand(value);
        const text = Array.from({ length: countOf(name.text) }, (_, i) =>
          formulaText(entries[i] ?? entries[0], nameOf),
        ).join("; ");
        if (text.length > MAX_LENGTH)
          fault(
            value,
            `written out, ${name.text} has over ${MAX_LENGTH} characters, which no formula field takes: shorten it, or use let`,
          );
        return [name.text, text];
      }),
    ),
  );
}

export const inputOf = (id: string, shape: readonly number[], text?: string): FormulaInput => ({
  id,
  label: labelOf(id),
  components: sizeOf(shape),
  default: text,
});

/** A part's own value replaces the datum that is read on its kind of side and nowhere else. */
export function kindsOf({ expander, typedTerms, essentials }: Lowered): ConditionKind[] {
  const uses = [
    ...typedTerms.map(({ site, residual }) => ({ place: site.place, formulas: residual.map(({ value }) => value) })),
    ...essentials.map(({ place, values }) => ({ place, formulas: values })),
  ].map(({ place, formulas }) => ({
    kinds: leavesOf(place).map(({ kind, name }) => (kind === "kind" ? name : "")),
    data: formulas.flatMap(slotsIn).flatMap(({ role, field }) => (role === "datum" ? [field] : [])),
  }));
  const coefficients = typedTerms.flatMap(({ tangent }) =>
    tangent.flatMap(({ value }) => slotsIn(value).map(({ field }) => field)),
  );
  return expander.text.kinds.map(({ text: id }) => {
    const isOwn = (datum: string): boolean =>
      uses.every(({ kinds, data }) => !data.includes(datum) || !kinds.includes(""));
    const own = [...new Set(uses.flatMap(({ kinds, data }) => (kinds.includes(id) ? data.filter(isOwn) : [])))];
    const [datum, ...otherData] = own.sort(
      (a, b) => Number(coefficients.includes(a)) - Number(coefficients.includes(b)),
    );
    return { id, label: labelOf(id), datum, otherData };
  });
}
