// What the plate and polyharmonic methods declare alike.

import {
  type ConditionKind,
  type Example,
  type FieldInfo,
  type FormulaInput,
  type Parameter,
  type PointKind,
} from "../../problem/method";
import { CORNER_ANGLE } from "../../vem/constraints/edge-supports";
import { comparisonFields } from "./declarations";

export const plateConditions: ConditionKind[] = [
  { id: "clamped", label: "Clamped", datum: "g", symbol: "fixed", atZero: "Clamped" },
  {
    id: "simply-supported",
    label: "Simply supported",
    datum: "g",
    otherData: ["moment"],
    symbol: "hinge",
    atZero: "Simply supported",
  },
  { id: "free", label: "Free", datum: "force", otherData: ["moment"], atZero: "Free" },
];

export const platePoints: PointKind[] = [
  { id: "load", label: "Point force", components: 1 },
  { id: "support", label: "Column", components: 1, isSupport: true },
];

export const plateData: FormulaInput[] = [
  { id: "f", label: "Load $f$", components: 1, default: "1" },
  { id: "g", label: "Deflection $g$ at supports; a clamp takes its slope too", components: 1 },
  { id: "force", label: "Force on free edges", components: 1 },
  { id: "moment", label: "Bending moment on edges that are not clamped", components: 1 },
];

export const plateFields: FieldInfo[] = [
  { id: "u", label: "Deflection $u_h$", kind: "scalar", role: "deflection" },
  { id: "moments", label: "Bending moments $M_h$", kind: "tensor" },
  { id: "gradient", label: "Slope $\\nabla u_h$", kind: "vector" },
  { id: "load", label: "Load $f$", kind: "scalar" },
  ...comparisonFields("$u$", "scalar", "Energy"),
];

const loadPosition = (axis: string, value: number): Parameter => ({
  type: "number",
  id: `load-${axis}`,
  forFormulas: true,
  label: `Load's $${axis}$`,
  meaning: `Where the movable load stands. Formulas may use it as load_${axis}.`,
  default: value,
  min: -1e6,
  max: 1e6,
  advanced: true,
});

export const plateParameters = (poissonRatio: number): Parameter[] => [
  {
    type: "number",
    id: "nu",
    varies: true,
    label: "Poisson ratio $\\nu$",
    meaning: "Of a plate. It changes the moments, and the deflection too if an edge is free or curved and not clamped.",
    default: poissonRatio,
    min: 0,
    max: 0.5,
  },
  {
    type: "number",
    id: "corner-angle",
    label: "Least corner angle",
    meaning: "Bends of the outline below this many degrees count as a smooth curve.",
    default: CORNER_ANGLE,
    min: 0,
    max: 45,
    advanced: true,
  },
  loadPosition("x", 0.65),
  loadPosition("y", 0.6),
];

export const uniformLoad: Example = {
  id: "uniform-load",
  title: "Uniform load",
  description: "The clamped square plate, whose centre deflects by 0.00126532.",
  domain: "square",
  data: { f: "1" },
};

export const plateExamples: Example[] = [
  {
    id: "moving-load",
    title: "Movable load",
    description:
      "Drag a unit load over a plate that is clamped on the left, supported on the right and otherwise free.",
    domain: "square",
    parameters: { nu: 0.3 },
    data: { f: "exp(-((x-load_x)^2 + (y-load_y)^2)/0.06^2)/(pi*0.06^2)" },
    conditions: { left: { kind: "clamped" }, right: { kind: "simply-supported" }, "*": { kind: "free" } },
    handle: { label: "Load", x: "load-x", y: "load-y" },
  },
  {
    id: "simply-supported",
    title: "Hinged square",
    description: "Under a uniform load the simply supported plate's centre deflects by 0.00406235.",
    domain: "square",
    parameters: { nu: 0.3 },
    data: { f: "1" },
    conditions: { "*": { kind: "simply-supported" } },
  },
  {
    id: "supported-disc",
    title: "Hinged disc",
    description: "The centre deflects by (5 + ν) / (64 (1 + ν)), which plates on inscribed polygons famously miss.",
    domain: "disc",
    parameters: { nu: 0.3 },
    data: { f: "1" },
    conditions: { "*": { kind: "simply-supported" } },
  },
  {
    id: "patch",
    title: "Patch test",
    description: "A polynomial of the method's own degree is reproduced on any mesh.",
    domain: "square",
    exact: { u: "(0.3 + 0.5*x - 0.7*y)^order + (0.4*x + 0.3*y)^order + x" },
  },
];
