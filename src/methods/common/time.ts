// What the time-dependent methods share.

import { type Expression, nodesOf } from "../../expression/expression";
import type { FrameInfo, Parameter, Settings } from "../../problem/method";

export const dependsOnTime = (formulas: readonly Expression[]): boolean =>
  nodesOf(formulas).some(({ operation, name }) => operation === "variable" && name === "t");

export const endTime = (meaning: string): Parameter => ({
  type: "number",
  id: "T",
  label: "End time $T$",
  meaning,
  default: 1,
  min: 1e-6,
  max: 1e6,
  log: true,
});

export const timeFrame = ({ number }: Settings, t: number): FrameInfo => ({
  label: `t = ${Number(t.toPrecision(4))}`,
  fraction: t / number("T"),
});
