// From the domain, part and region statements of a text to a geometry.
import { nodesOf, variable } from "../../expression/expression";
import { type Geometry, partsOf, rectangleShape, type ShapeTree, type Test } from "../../mesh/domain/geometry";
import { declared } from "../check/declarations";
import { Expander } from "../lower/expand";
import { isNumber } from "../lower/slots";
import { scalar } from "../lower/tensor";
import { fault, type Span } from "../syntax/fault";
import { type Node, nodesIn, type Text } from "../syntax/tree";
import { GIVEN_NAMES } from "../syntax/words";
import { readShape, unitBox } from "./shapes";
import { asStatements, parseWith, type Values } from "./statements";

export interface Surroundings {
  dimension?: number;
  order?: number;
  values?: Values;
  /** It stands in if the text has no domain statement. The unit square or cube if left out. */
  shape?: ShapeTree;
}

export interface ReadGeometry extends Geometry {
  /** Of the text's own domain statement. */
  span?: Span;
}

/** Spans count in `asStatements(source)`. */
export function expanderFor(
  source: string,
  { dimension = 2, order, values = () => undefined }: Surroundings,
): Expander {
  const text: Text = parseWith(asStatements(source), values);
  const parameters = Object.fromEntries(
    [...text.params, ...text.choices].flatMap(({ name }) => {
      const value = values(name.text);
      return value === undefined ? [] : [[name.text, value]];
    }),
  );
  return new Expander(declared(text), { dimension, order, parameters });
}

/** In a part's test, the name of a part is 1 on it and 0 elsewhere. */
function readTest(node: Node, expander: Expander, known: readonly string[]): Test {
  const isPart = ({ kind, text }: Node): boolean =>
    known.includes(text) &&
    (kind === "string" || (kind === "name" && !expander.text.names.has(text) && !GIVEN_NAMES.includes(text)));
  const unquoted = (own: Node): Node =>
    isPart(own) ? { ...own, kind: "name", text: `part ${own.text}` } : { ...own, args: own.args.map(unquoted) };
  const parts = Object.fromEntries(
    nodesIn(node).flatMap((own) => (isPart(own) ? [[`part ${own.text}`, own.text]] : [])),
  );
  const locals = new Map(Object.keys(parts).map((name) => [name, scalar(variable(name))]));
  const formula = expander.scalar(unquoted(node), "a test", { locals });
  const read = nodesOf([formula]).flatMap(({ operation, name }) => (operation === "variable" ? [name] : []));
  if (!read.every((name) => isNumber(name) || /^[xyz]$/.test(name) || locals.has(name)))
    fault(node, "this test may read only the position and params: write one such as x < 0.5 and y > 0");
  const numbers = Object.fromEntries(read.filter(isNumber).map((name) => [name, expander.numberNamed(name.slice(1))]));
  return { formula, numbers, parts };
}

/** Every other statement is passed over. A fault names its line. */
export function readGeometry(source: string, surroundings: Surroundings = {}): ReadGeometry {
  const expander = expanderFor(source, surroundings);
  const { domain, parts, regions } = expander.text;
  const shape = domain
    ? readShape(domain, expander)
    : (surroundings.shape ?? (surroundings.dimension === 3 ? unitBox() : rectangleShape(0, 0, 1, 1)));
  const sides = [...partsOf(shape), ...(surroundings.dimension === 3 ? ["back", "front"] : [])];
  for (const { name } of [...parts, ...regions])
    if (!name.text.trim()) fault(name, "a name cannot be empty: put a word between the quotes");
  return {
    shape,
    span: domain && { from: domain.from, to: domain.to, line: domain.line },
    parts: parts.map(({ name, value }, i) => ({
      name: name.text,
      test: readTest(value, expander, [...sides, ...parts.slice(0, i).map((part) => part.name.text)]),
    })),
    regions: regions.map(({ name, shape: own, test }) => {
      if (own && test) fault(test, "a region is a shape or a test, not both: keep one");
      return { name: name.text, shape: own && readShape(own, expander), test: test && readTest(test, expander, []) };
    }),
  };
}
