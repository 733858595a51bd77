import { useEffect, useState } from "react";
import { useStore } from "zustand";
import { createStore, type StoreApi } from "zustand/vanilla";
import type { PaperTable } from "../../../studies/verification/paper";
import { jobsFor, type Row } from "../../../studies/verification/rows";
import type { Outcome } from "../../../studies/verification/run";
import { runOnPool } from "../../kit/workers/pool";

export interface TableRows {
  table: PaperTable;
  rows: Row[];
}

export interface Runs {
  outcomes: ReadonlyMap<Row, Outcome>;
  /** Each row that is under way, with what stops the run that it belongs to. */
  pending: ReadonlyMap<Row, () => void>;
  /** Why a worker died. */
  fault?: string;
  /** Solves the rows that are neither done nor under way, and returns what stops them. */
  run(wanted: readonly TableRows[]): () => void;
  stop(): void;
}

const createRuns = (): StoreApi<Runs> =>
  createStore<Runs>((set, get) => {
    const release = (isOver: (row: Row, stop: () => void) => boolean): Runs["pending"] =>
      new Map([...get().pending].filter(([row, stop]) => !isOver(row, stop)));
    return {
      outcomes: new Map(),
      pending: new Map(),
      run(wanted) {
        const isNew = (row: Row): boolean => !get().outcomes.has(row) && !get().pending.has(row);
        const jobs = wanted.flatMap(({ table, rows }) => jobsFor(table, rows.filter(isNew)));
        const end = (fault?: string): void => set({ pending: release((_, owner) => owner === stop), fault });
        const halt = runOnPool(
          jobs,
          async (thread, job) => {
            const outcomes = await thread.run<Outcome[]>((api) => api.paperRows(job));
            set({
              outcomes: new Map([...get().outcomes, ...job.rows.map((row, i) => [row, outcomes[i]] as const)]),
              pending: release((row) => job.rows.includes(row)),
            });
          },
          end,
        );
        const stop = (): void => {
          halt();
          end();
        };
        const started = jobs.flatMap(({ rows }) => rows.map((row) => [row, stop] as const));
        set({ pending: new Map([...get().pending, ...started]), fault: undefined });
        return stop;
      },
      stop() {
        for (const stop of new Set(get().pending.values())) stop();
      },
    };
  });

/** The rows solved so far. Whatever is under way stops with the component. */
export function useRuns(): Runs {
  const [store] = useState(createRuns);
  useEffect(() => store.getState().stop, [store]);
  return useStore(store);
}
