import { useEffect, useState } from "react";
import { isRecipe } from "../../../scene/schema";
import { orderOf } from "../../../scene/setup";
import type { StudyRow } from "../../../studies/study";
import { describeAgainst } from "../../kit/state/differences";
import { type Beside, type Shown, useResult } from "../../kit/state/result-store";
import { familiesFor } from "../../kit/state/study-options";
import type { Comparison } from "../../kit/state/ui-store";
import { runStudy, type Subject, sizesFor } from "./run-study";

export interface StudySeries extends Subject {
  label: string;
  isBeside?: boolean;
  rows: StudyRow[];
}

interface StudyState {
  series: StudySeries[];
  isRunning: boolean;
  failure?: string;
  stop(): void;
}

/** A slider in motion should not start a pool of workers at every stop. */
const SETTLE = 200;

function seriesFor({ scene, method }: Shown, comparison: Comparison, sizes: number[]): StudySeries[] {
  const { mesh } = scene;
  const orders = method.orders.filter((k) => k === orderOf(scene, method) || comparison.orders.includes(k));
  const others = isRecipe(mesh)
    ? comparison.families
        .filter((family) => family !== mesh.family && familiesFor(mesh).some(({ id }) => id === family))
        .map((family) => ({ family, n: mesh.n, seed: mesh.seed, domain: mesh.domain }))
    : [];
  return [mesh, ...others].flatMap((spec) =>
    orders.map((order) => {
      const family =
        others.length > 0 && isRecipe(spec) ? `, ${familiesFor(mesh).find(({ id }) => id === spec.family)?.title}` : "";
      return { label: `order ${order}${family}`, scene: { ...scene, order, mesh: spec }, method, sizes, rows: [] };
    }),
  );
}

/** The pinned scene comes last, and the curves say how the two differ. */
function withBeside(series: StudySeries[], beside: Beside | undefined, finer: number): StudySeries[] {
  if (!beside?.summary) return series;
  const { scene, method, summary } = beside;
  const label = `left: ${describeAgainst(beside, series[0])}`;
  const live = series.map((entry) => ({
    ...entry,
    label: series.length > 1 ? entry.label : `right: ${describeAgainst(entry, beside)}`,
  }));
  return [...live, { label, scene, method, sizes: sizesFor(scene, summary, finer), rows: [], isBeside: true }];
}

/** Runs the study of the solve on show, and again whenever that changes. `finer` adds sizes beyond the quick ones. */
export function useStudy(shown: Shown | undefined, comparison: Comparison, finer: number): StudyState {
  const [state, setState] = useState<StudyState>({ series: [], isRunning: true, stop: () => {} });
  const beside = useResult((result) => result.beside);
  useEffect(() => {
    if (!shown?.summary || shown.isDragging) return;
    const sizes = sizesFor(shown.scene, shown.summary, finer);
    const end = (failure?: string): void => setState((before) => ({ ...before, isRunning: false, failure }));
    let halt = (): void => {};
    const timer = setTimeout(() => {
      const series = withBeside(seriesFor(shown, comparison, sizes), beside, finer);
      const onRow = (index: number, row: StudyRow): void =>
        setState((before) => ({
          ...before,
          series: before.series.map((entry, i) =>
            i === index ? { ...entry, rows: [...entry.rows, row].sort((a, b) => a.n - b.n) } : entry,
          ),
        }));
      halt = runStudy(series, { onRow, onEnd: end });
      const stop = (): void => {
        halt();
        end();
      };
      setState({ series, isRunning: true, stop });
    }, SETTLE);
    return () => {
      clearTimeout(timer);
      halt();
    };
  }, [shown, beside, comparison, finer]);
  return state;
}
