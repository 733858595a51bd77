import { formatNumber, formatPoint } from "../base/errors";
import type { PartInForce, ProblemInForce, ValueInForce } from "./in-force";

export const assignment = ({ id, value }: Pick<ValueInForce, "id" | "value">): string =>
  `${id} = ${typeof value === "number" ? formatNumber(value, 10) : value.replace(/\s+/g, " ")}`;

function describePart({ facets, measure, low, high, kind, values }: PartInForce): string {
  const [facet, size] = low.length === 2 ? ["edge", "length"] : ["face", "area"];
  const condition = [kind ?? "open to infinity", ...values.map(assignment)].join(", ");
  // A coordinate that is zero but for rounding is shown as zero.
  const reach = Math.max(...high.map((value, axis) => value - low[axis]));
  const [from, to] = [low, high].map((at) => formatPoint(...at.map((x) => (Math.abs(x) < 1e-12 * reach ? 0 : x))));
  return `${condition}  [${facets} ${facet}${facets === 1 ? "" : "s"}, ${size} ${formatNumber(measure, 4)}, within ${from} to ${to}]`;
}

/** The problem as rows of a heading and a line of text. */
export function problemRows(problem: ProblemInForce): string[][] {
  const { method, example, order, parameters, exact, data, parts, points = [] } = problem;
  const rows = [
    ["problem", `${method}, example ${example}, order ${order}`],
    ["parameters", parameters.map(assignment).join(", ")],
    ["exact", exact.length > 0 ? `${exact.map(assignment).join(", ")}  [gives all loads and boundary values]` : ""],
    ["data", data.map(assignment).join(", ")],
    ...parts.map((part) => [`part ${part.name}`, describePart(part)]),
    ...points.map(({ kind, at, value = "0" }) => [`point ${formatPoint(...at)}`, assignment({ id: kind, value })]),
  ];
  return rows.filter(([, text]) => text !== "");
}
