import type { Remote } from "comlink";
import type { Attempt, WorkerApi } from "../../../../workers/tessera";
import type { Scene } from "../../../scene/schema";
import type { SweepPoint } from "../../../studies/sweep";
import { type Batch, useBatch } from "../../kit/workers/use-batch";

export interface SweepJob {
  scene: Scene;
  axis: string;
  values: number[];
}

const solveAt = (
  api: Remote<WorkerApi>,
  { scene, axis }: SweepJob & { tasks: number[] },
  value: number,
): Promise<Attempt<SweepPoint>> => api.sweepPoint(scene, axis, value);

export function useSweep(job: SweepJob | undefined): Batch<number, SweepPoint> & { points: SweepPoint[] } {
  const batch = useBatch(job && { ...job, tasks: job.values }, solveAt);
  const points = batch.answers.map(({ task, value, failure }) => value ?? { value: task, errors: {}, failure });
  return { ...batch, points: points.sort((a, b) => a.value - b.value) };
}
