// A coefficient with a value for each region is the formula if(core, 100, if(skin, 5, 1)), in each of its components.
import { InputError } from "../base/errors";

/** Splits at a sign where it stands outside all brackets. Gives nothing if a bracket closes that was never opened. */
function splitAt(text: string, sign: string): string[] {
  const pieces = [""];
  let depth = 0;
  for (const letter of text) {
    depth += Number("([".includes(letter)) - Number(")]".includes(letter));
    if (depth < 0) return [];
    if (depth === 0 && letter === sign) pieces.push("");
    else pieces[pieces.length - 1] += letter;
  }
  return pieces.map((piece) => piece.trim());
}

type Values = Map<string | undefined, string>;

function valuesIn(component: string, regions: readonly string[]): Values {
  const [name, inside, outside, more] = splitAt(/^if\s*\((.*)\)$/s.exec(component)?.[1] ?? "", ",");
  if (!regions.includes(name) || outside === undefined || more !== undefined) return new Map([[undefined, component]]);
  return valuesIn(outside, regions).set(name, inside);
}

const componentsOf = (formula: string, regions: readonly string[]): Values[] =>
  splitAt(formula, ";").map((component) => valuesIn(component, regions));

/** A region's own value, if it has one. With no region, the value everywhere else. */
export function materialOf(formula: string, regions: readonly string[], region?: string): string | undefined {
  const components = componentsOf(formula, regions);
  if (!components.some((values) => values.has(region))) return undefined;
  return components.map((values) => values.get(region) ?? values.get(undefined)).join("; ");
}

/** An empty value takes a region's own value away. */
export function withMaterial(
  formula: string,
  regions: readonly string[],
  region: string | undefined,
  value: string,
): string {
  const components = componentsOf(formula, regions);
  if (region === undefined && components.every(({ size }) => size === 1)) return value;
  const given = value.trim() ? splitAt(value, ";") : undefined;
  if (given ? given.length !== components.length : region === undefined)
    throw new InputError(
      `Give ${components.length === 1 ? "one value" : `${components.length} values`}, as in the other regions.`,
    );
  return components
    .map((values, i) => {
      if (given) values.set(region, given[i]);
      else values.delete(region);
      return [...values].reduce((rest, [name, own]) => (name ? `if(${name}, ${own}, ${rest})` : own), "");
    })
    .join("; ");
}
