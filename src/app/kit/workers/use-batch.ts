import type { Remote } from "comlink";
import { useEffect, useState } from "react";
import type { Attempt, WorkerApi } from "../../../../workers/tessera";
import { runOnPool } from "./pool";

/** A slider in motion should not start a pool of workers at every stop. */
const SETTLE = 200;

export interface Batch<Task, Value> {
  /** In the order of their arrival. */
  answers: { task: Task; value?: Value; failure?: string }[];
  isRunning: boolean;
  /** Why a worker died. */
  fault?: string;
  stop?(): void;
}

const WAITING = { answers: [], isRunning: true };

/** Works through a job's tasks on the pool, and again whenever the job, as JSON, says something else. `work` must not change. */
export function useBatch<Job extends { tasks: unknown[] }, Value>(
  job: Job | undefined,
  work: (api: Remote<WorkerApi>, job: Job, task: Job["tasks"][number]) => Promise<Attempt<Value>>,
): Batch<Job["tasks"][number], Value> {
  const key = JSON.stringify(job);
  const [state, setState] = useState<Batch<Job["tasks"][number], Value> & { key?: string }>(WAITING);
  useEffect(() => {
    if (!key) return;
    const wanted: Job = JSON.parse(key);
    const end = (fault?: string): void => setState((before) => ({ ...before, isRunning: false, fault }));
    let halt = (): void => {};
    const timer = setTimeout(() => {
      halt = runOnPool(
        wanted.tasks,
        async (thread, task) => {
          const attempt = await thread.run((api) => work(api, wanted, task));
          const answer = "value" in attempt ? { task, ...attempt } : { task, failure: attempt.failure.message };
          setState((before) => ({ ...before, answers: [...before.answers, answer] }));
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
  }, [key, work]);
  return key && state.key === key ? state : { ...WAITING, isRunning: !!key };
}
