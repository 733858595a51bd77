// Edits the scene's read-outs, and says what is on show in their language.

import { create } from "zustand";
import type { Point } from "../../../mesh/plane/geometry";
import { POINTWISE_ERROR } from "../../../picture/pointwise-error";
import { nameInFormulas } from "../../../problem/names";
import { MAX_READ_OUTS } from "../../../scene/schema";
import { notify } from "../../kit/state/notices";
import { useResult } from "../../kit/state/result-store";
import { currentScene, updateScene, useSceneStore } from "../../kit/state/scene-store";
import { openTab } from "../../kit/state/ui-store";
import { COMPONENTS } from "../../kit/viewport/field-choice";

export const OVER_A_PLACE = ["Plot", "Reaction", "Integral", "Mean", "Largest", "Least"] as const;
export type OverAPlace = (typeof OVER_A_PLACE)[number];

/** The first end of a line that is being placed, and what a click on a side asks for. */
export const useMeasuring = create<{ start?: Point; onSide: OverAPlace }>(() => ({ onSide: "Plot" }));

/** Without the letters that the language or a material has a use for. */
const LETTERS = [..."ABCFGHJLMNPQRUVWXYZ"];

export function freeName(stem?: string): string {
  const taken = { ...useResult.getState().shown?.summary?.reports, ...currentScene().reports };
  const numbered = Array.from({ length: MAX_READ_OUTS }, (_, i) => `${stem ?? "A"}${i + 2}`);
  return [...(stem ? [stem] : LETTERS), ...numbered].find((name) => !Object.hasOwn(taken, name)) ?? numbered[0];
}

export function setReadOuts(entries: [name: string, source: string][]): void {
  if (entries.length > MAX_READ_OUTS) notify(`A scene holds ${MAX_READ_OUTS} read-outs: remove one first.`);
  else updateScene({ reports: entries.length > 0 ? Object.fromEntries(entries) : undefined });
}

export function addReadOut(name: string, source: string): void {
  setReadOuts([...Object.entries(currentScene().reports ?? {}), [name, source]]);
  openTab("results");
}

const isName = (text: string): boolean => /^[A-Za-z]\w*$/.test(text);

/** The field and the component on show. What a read-out cannot name gives way to the first field. */
export function quantityOnShow(): string {
  const { scene, method } = useSceneStore.getState();
  const [u, isTyped] = [method.unknowns[0].id, method.source !== undefined];
  const special: Record<string, string> = { exact: `exact(${u})`, [POINTWISE_ERROR]: `(exact(${u}) - ${u})` };
  const wanted = scene.view?.field === POINTWISE_ERROR ? "exact" : scene.view?.field;
  const field = method.fields.find(({ id }) => id === wanted && !(isTyped && id === "error")) ?? method.fields[0];
  const own = isTyped ? field.id.replace(/^(\w+)-(\d+)$/, "$1[$2]") : nameInFormulas(field.id);
  const a = field.id === "exact" ? special[scene.view?.field ?? "exact"] : isName(own) ? own : `(${own})`;
  const components = COMPONENTS[field.kind];
  const { id } = components.find((component) => component.id === scene.view?.component) ?? components[0];
  if (/^[xyz]+$/.test(id)) return `${a}[${Array.from(id, (axis) => "xyz".indexOf(axis) + 1).join(",")}]`;
  const formulas: Record<string, string> = {
    ...{ magnitude: `norm(${a})`, modulus: `norm(${a})`, trace: `tr(${a})` },
    ...{ wave: `${a}[1]`, real: `${a}[1]`, imaginary: `${a}[2]`, phase: `atan2(${a}[2], ${a}[1])` },
    "von-mises": a === "stress" && !isTyped ? "mises" : `sqrt(1.5 norm(sym(${a}))^2 - 0.5 tr(${a})^2)`,
  };
  return formulas[id] ?? a;
}

/** With no place, it is the whole domain. */
export function addOverPlace(what: OverAPlace, place?: string): void {
  const [a, u] = [quantityOnShow(), useSceneStore.getState().method.unknowns[0].id];
  const named = place === undefined ? "" : isName(place) ? place : `"${place}"`;
  const over = named && `_${named}`;
  const sources: Record<OverAPlace, string> = {
    Plot: `${a} on ${named}`,
    Reaction: `reaction(${u})${over || "_boundary"}`,
    Integral: `int(${a})${over}`,
    Mean: `int(${a})${over} / int(1)${over}`,
    Largest: `max(${a})${over}`,
    Least: `min(${a})${over}`,
  };
  const stem = [what === "Plot" ? "along" : what.toLowerCase(), ...(place?.match(/[A-Za-z\d]+/g) ?? [])].join("_");
  addReadOut(freeName(stem), sources[what]);
}

export const pointText = (point: readonly number[]): string => `[${point.join(", ")}]`;
