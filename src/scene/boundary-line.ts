// The boundary conditions in force, in a few words.
import type { Method } from "../problem/method";
import type { PartInForce, ProblemInForce } from "./in-force";

const LONGEST_VALUE = 24;

const componentsOf = (value: number | string): string[] =>
  String(value)
    .split(";")
    .map((component) => component.trim().replace(/\s+/g, " "));

const isZero = (value: number | string): boolean => componentsOf(value).every((component) => Number(component) === 0);

function valueText(value: number | string): string {
  const components = componentsOf(value);
  const text = components.length > 1 ? `(${components.join(", ")})` : components[0];
  return text.length > LONGEST_VALUE ? "by formula" : text.replaceAll("-", "−");
}

/** Such as "Traction (1, 0)" or "Free". Values that an exact solution gives are left out. */
export function conditionText({ kind, values }: PartInForce, method: Method): string {
  const declared = method.conditions.find(({ id }) => id === kind);
  if (!declared) return "Open to infinity";
  if (declared.atZero && values.length > 0 && values.every(({ value }) => isZero(value))) return declared.atZero;
  return [declared.label, values.map(({ value }) => valueText(value)).join(" and ")].join(" ").trim();
}

/** Such as "Traction (1, 0) on right; roller on left; free on the rest". Sides that carry a value come first. */
export function boundaryLine({ parts, exact }: ProblemInForce, method: Method): string {
  const groups = new Map<string, { names: string[]; isLoaded: boolean }>();
  for (const part of parts.toSorted((a, b) => a.name.localeCompare(b.name))) {
    const text = conditionText(part, method);
    const names = [...(groups.get(text)?.names ?? []), part.name];
    groups.set(text, { names, isLoaded: part.values.some(({ value }) => !isZero(value)) });
  }
  const sorted = [...groups].sort(
    ([, a], [, b]) => Number(b.isLoaded) - Number(a.isLoaded) || a.names.length - b.names.length,
  );
  const clauses = sorted.map(([text, { names }], i) => {
    const isRest = i === sorted.length - 1 && names.length > 1;
    const place = sorted.length === 1 ? "all sides" : isRest ? "the rest" : names.join(", ");
    const isName = i === 0 || /^(Dirichlet|Neumann|Robin)/.test(text);
    return `${isName ? text : text[0].toLowerCase() + text.slice(1)} on ${place}`;
  });
  const isDerived = exact.length > 0 && method.conditions.some(({ datum }) => datum);
  return clauses.join("; ") + (isDerived ? ", from the exact solution" : "");
}
