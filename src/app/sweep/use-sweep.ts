import { useEffect, useState } from "react";
import type { Attempt } from "../../../workers/tessera";
import type { Scene } from "../../scene/schema";
import type { SweepPoint } from "../../scene/sweep";
import { runOnPool } from "../workers/pool";

/** A slider in motion should not start a pool of workers at every stop. */
const SETTLE = 200;

export interface SweepJob {
  scene: Scene;
  axis: string;
  values: number[];
}

interface SweepState {
  /** The job that the rest belongs to, as JSON. */
  key?: string;
  points: SweepPoint[];
  isRunning: boolean;
  fault?: string;
  stop?(): void;
}

const WAITING: SweepState = { points: [], isRunning: true };

/** Runs a sweep, and again whenever the job comes to say something else. */
export function useSweep(job: SweepJob | undefined): SweepState {
  const key = JSON.stringify(job);
  const [state, setState] = useState(WAITING);
  useEffect(() => {
    if (!key) return;
    const { scene, axis, values }: SweepJob = JSON.parse(key);
    const end = (fault?: string): void => setState((before) => ({ ...before, isRunning: false, fault }));
    let halt = (): void => {};
    const timer = setTimeout(() => {
      halt = runOnPool(
        values,
        async (thread, value) => {
          const attempt = await thread.run<Attempt<SweepPoint>>((api) => api.sweepPoint(scene, axis, value));
          const point = "value" in attempt ? attempt.value : { value, errors: {}, failure: attempt.failure.message };
          setState((before) => ({ ...before, points: [...before.points, point].sort((a, b) => a.value - b.value) }));
        },
        end,
      );
      const stop = (): void => {
        halt();
        end();
      };
      setState({ ...WAITING, key, stop });
    }, SETTLE);
    return () => {
      clearTimeout(timer);
      halt();
    };
  }, [key]);
  return key && state.key === key ? state : { ...WAITING, isRunning: !!key };
}
