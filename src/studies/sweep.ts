// One scene solved for many values of one number.

import { findById, InputError } from "../base/errors";
import { checkedValue, type Slider } from "../base/slider";
import { isFormula, readNumber } from "../expression/number";
import { ConditionEstimator } from "../linalg/sparse/condition";
import type { Family } from "../mesh/plane/generate/family";
import { families } from "../mesh/plane/generate/generate";
import { volumeFamilies } from "../mesh/volume/generate";
import { methodFor } from "../methods/registry";
import type { Method } from "../problem/method";
import { figuresOf } from "../problem/reported";
import { isText } from "../scene/domain-spec";
import { describeFailure } from "../scene/failure";
import { ownSliders, withSliderAt } from "../scene/own-sliders";
import { faultsOf } from "../scene/result";
import { dimensionOf, isRecipe, parseScene, type Scene, type SceneInput } from "../scene/schema";
import { isUsedInFormulas, orderOf, parameterValue, setUp } from "../scene/setup";
import { type SolveOptions, solve } from "../scene/solve";
import type { Table } from "./tables";

const MAX_SWEEP_POINTS = 200;

/** A number that can be swept: "order", a parameter of the method or of the domain, or "mesh." and an option of the mesh family. */
export interface SweepAxis extends Slider {
  group: "Order" | "Method" | "Mesh";
  /** A label that stands by itself. */
  name: string;
  isWeight?: boolean;
  /** Its value in the scene. */
  current: number;
  /** The scene with another value. */
  applied(value: number): Scene;
}

export interface SweepPoint {
  value: number;
  dofs?: number;
  errors: Record<string, number>;
  /** Of a problem that has any, with the entries of a vector or matrix apart, as in force[1]. */
  reports?: Record<string, number>;
  /** Why some read-outs have no value. */
  faults?: Record<string, string>;
  /** Of the matrix that was factorised last, in the 2-norm. */
  condition?: number;
  /** Why there is no solution at this value. */
  failure?: string;
}

export function sweepAxes(scene: Scene, method: Method): SweepAxis[] {
  const axes: SweepAxis[] = [];
  for (const parameter of method.parameters) {
    const { id } = parameter;
    if (parameter.type !== "number" || (parameter.forFormulas && !isUsedInFormulas(scene, method, id))) continue;
    const applied = (value: number): Scene => ({ ...scene, parameters: { ...scene.parameters, [id]: value } });
    const given = parameterValue(scene, method, parameter);
    if (parameter.varies && isFormula(given)) continue;
    const current = readNumber(given, parameter.id);
    const isWeight = parameter.weighsStabilisation;
    const name = isWeight ? "Stabilisation weight" : parameter.label;
    axes.push({ ...parameter, group: "Method", name, isWeight, current, applied });
  }
  const { mesh } = scene;
  if (isRecipe(mesh)) {
    const text = isText(mesh.domain) ? mesh.domain.text : "";
    for (const slider of ownSliders(text).filter(({ id }) => !axes.some((axis) => axis.id === id))) {
      const applied = (value: number): Scene => ({
        ...scene,
        mesh: { ...mesh, domain: { text: withSliderAt(text, slider, value) } },
      });
      axes.push({ ...slider, group: "Method", name: slider.label, current: slider.default, applied });
    }
    const all: readonly Pick<Family, "id" | "options">[] = dimensionOf(mesh) === 3 ? volumeFamilies : families;
    for (const option of all.find(({ id }) => id === mesh.family)?.options ?? []) {
      axes.push({
        ...option,
        id: `mesh.${option.id}`,
        group: "Mesh",
        name: option.label,
        current: mesh.options?.[option.id] ?? option.default,
        applied: (value) => ({ ...scene, mesh: { ...mesh, options: { ...mesh.options, [option.id]: value } } }),
      });
    }
  }
  const current = orderOf(scene, method);
  const order: SweepAxis = {
    id: "order",
    label: "Order $k$",
    meaning: "The polynomial order, on the same mesh.",
    group: "Order",
    name: "Order $k$",
    default: current,
    current,
    min: Math.min(...method.orders),
    max: Math.max(...method.orders),
    step: 1,
    applied: (value) => ({ ...scene, order: value }),
  };
  return [...axes, order];
}

export interface SweepRange {
  from: number;
  to: number;
  count: number;
  isLog: boolean;
}

/** The whole of an axis. One that moves by factors and reaches zero spans eight decades, as its slider does. */
export function wholeRange({ min, max, log = false }: Slider): SweepRange {
  return { from: log && min <= 0 ? max * 1e-8 : min, to: max, count: log ? 17 : 11, isLog: log };
}

/** Evenly spaced values, or values at even factors, without repeats. */
export function valuesIn(axis: Slider, { from, to, count, isLog }: SweepRange): number[] {
  for (const end of [from, to]) checkedValue(axis, end);
  if (!(Number.isInteger(count) && count >= 2 && count <= MAX_SWEEP_POINTS))
    throw new InputError(`A sweep takes from 2 to ${MAX_SWEEP_POINTS} points, not ${count}.`);
  if (isLog && !(from > 0 && to > 0)) throw new InputError("A sweep by factors needs both of its ends above zero.");
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const values = Array.from({ length: count - 2 }, (_, i) => {
    const share = (i + 1) / (count - 1);
    const value = isLog ? low * (high / low) ** share : low + share * (high - low);
    // Short figures read better, as long as they keep the points apart.
    const digits = 3 + Math.max(0, Math.ceil(Math.log10((count * Math.abs(value)) / (high - low || 1))) - 1);
    return axis.step === 1 ? Math.round(value) : Number(value.toPrecision(Math.min(15, digits)));
  });
  return [...new Set([low, ...values, high])];
}

export const reportIdsIn = (points: readonly SweepPoint[]): string[] => [
  ...new Set(points.flatMap((point) => Object.keys(point.reports ?? {}))),
];

/** A solve that fails is a point with its reason. */
export async function sweepPoint(
  scene: Scene,
  axis: string,
  value: number,
  options: SolveOptions = {},
): Promise<SweepPoint> {
  const { applied } = findById(
    sweepAxes(scene, await methodFor(scene, dimensionOf(scene.mesh))),
    axis,
    "number to sweep",
  );
  try {
    const result = await solve(applied(value), { ...options, fields: [] });
    const { dofs, errors, reports, system } = result;
    const condition = system && new ConditionEstimator(system.matrix, system.fixed).asAssembled();
    return {
      value,
      dofs,
      errors,
      ...(reports && { reports: figuresOf(reports) }),
      faults: faultsOf(result),
      condition: Number.isFinite(condition) ? condition : undefined,
    };
  } catch (error) {
    return { value, errors: {}, failure: describeFailure(error).message };
  }
}

/** Solves at each value, or over the whole axis. */
export async function sweep(
  input: SceneInput,
  over: string,
  values?: readonly number[],
  options: SolveOptions = {},
): Promise<SweepPoint[]> {
  const scene = parseScene(input);
  const method = await methodFor(scene, dimensionOf(scene.mesh));
  setUp(scene, method);
  const axis = findById(sweepAxes(scene, method), over, "number to sweep");
  const chosen = values?.map((value) => checkedValue(axis, value)) ?? valuesIn(axis, wholeRange(axis));
  if (chosen.length > MAX_SWEEP_POINTS)
    throw new InputError(`A sweep takes at most ${MAX_SWEEP_POINTS} points, not ${chosen.length}.`);
  const points: SweepPoint[] = [];
  for (const value of chosen) points.push(await sweepPoint(scene, over, value, options));
  return points;
}

export function sweepTable(axis: string, points: readonly SweepPoint[]): Table {
  const errors = [...new Set(points.flatMap((point) => Object.keys(point.errors)))];
  const reports = reportIdsIn(points);
  const hasFailures = points.some(({ failure }) => failure);
  return {
    headings: [axis, "dofs", ...errors, ...reports, "condition", ...(hasFailures ? ["failure"] : [])],
    rows: points.map((point) => [
      String(point.value),
      String(point.dofs ?? ""),
      ...errors.map((id) => point.errors[id]?.toExponential(4) ?? ""),
      ...reports.map((id) => point.reports?.[id]?.toExponential(6) ?? ""),
      point.condition?.toExponential(2) ?? "",
      ...(hasFailures ? [point.failure ?? ""] : []),
    ]),
  };
}
