// The solid and the solute split the boundary independently, so a side has one of four conditions.
import type { Expression } from "../../expression/expression";
import type { ConditionKind, Problem } from "../../problem/method";

/** A kind is named after its two data. A side's own value replaces the one given as `datum`. */
export const conditions: ConditionKind[] = [
  {
    id: "displacement-concentration",
    label: "Displacement and concentration",
    symbol: "fixed",
    datum: "concentration",
    otherData: ["displacement"],
  },
  { id: "traction-flux", label: "Traction and flux", datum: "flux", otherData: ["traction"] },
  {
    id: "displacement-flux",
    label: "Displacement and flux",
    datum: "displacement",
    otherData: ["flux"],
    symbol: "fixed",
  },
  {
    id: "traction-concentration",
    label: "Traction and concentration",
    symbol: "load",
    datum: "traction",
    otherData: ["concentration"],
  },
];

export type Given = "displacement" | "traction" | "concentration" | "flux";

/** The value of a datum on a boundary edge, if its condition has that datum. */
export function givenOn({ partOf, data }: Problem, edge: number, datum: Given): readonly Expression[] | undefined {
  const { kind, value } = partOf(edge);
  if (!kind.includes(datum)) return undefined;
  return conditions.some((condition) => condition.id === kind && condition.datum === datum) ? value : data[datum];
}

export function partsGiven(problem: Problem, datum: Given): { edges: number[]; value: readonly Expression[] }[] {
  return problem.parts(...conditions.map(({ id }) => id)).flatMap(({ edges }) => {
    const value = edges.length > 0 ? givenOn(problem, edges[0], datum) : undefined;
    return value ? [{ edges, value }] : [];
  });
}
