import { proxy, type Remote, wrap } from "comlink";
import type { Attempt, WorkerApi, WorkerEvent } from "../../../../workers/tessera";
import { InputError } from "../../../base/errors";
import { type Failure, isDownloadFailure, NOT_LOADED } from "../../../scene/failure";

/** The work was stopped on purpose. */
export class Stopped extends Error {}

const DEATH =
  "The background worker stopped unexpectedly, perhaps for lack of memory. A new one has taken its place, and your scene is safe.";

/** One worker, from its start to its end. */
export class Thread {
  onEvent: (event: WorkerEvent) => void = () => {};
  /** Why it ended, once it has. */
  ending?: Error;
  private readonly worker = new Worker(new URL("../../../../workers/tessera.ts", import.meta.url), { type: "module" });
  private readonly api = wrap<WorkerApi>(this.worker);
  private readonly waiting = new Set<(reason: Error) => void>();

  constructor(private readonly onDeath: (message: string) => void = () => {}) {
    const die = (): void => this.end(new InputError(DEATH));
    // A script that could not be fetched gives a plain event.
    this.worker.addEventListener("error", (event) =>
      event instanceof ErrorEvent ? die() : this.end(new InputError(NOT_LOADED)),
    );
    const lock = `tessera worker ${Math.random()}`;
    this.api
      .connect(
        proxy((event: WorkerEvent) => (this.ending ? undefined : this.onEvent(event))),
        lock,
      )
      .then((isHeld: boolean) => (isHeld ? navigator.locks.request(lock, die) : undefined));
  }

  /** Rejects if the worker ends first. */
  run<T>(call: (api: Remote<WorkerApi>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.ending) return reject(this.ending);
      this.waiting.add(reject);
      call(this.api)
        .then((answer) => {
          // A worker never asks again for a script that has failed, so the next job needs a new one.
          if ((answer as { failure?: Failure } | undefined)?.failure?.message === NOT_LOADED)
            throw new InputError(NOT_LOADED);
          resolve(answer);
        })
        .catch((error: unknown) => (isDownloadFailure(error) ? this.end(new InputError(NOT_LOADED)) : reject(error)))
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** A busy worker reads no messages, so ending it is the only way to stop its work. */
  stop(): void {
    this.end(new Stopped());
  }

  private end(reason: Error): void {
    if (this.ending) return;
    this.ending = reason;
    this.worker.terminate();
    if (this.waiting.size === 0 && !(reason instanceof Stopped)) this.onDeath(reason.message);
    for (const reject of this.waiting) reject(reason);
  }
}

export function valueOf<T>(attempt: Attempt<T>): T {
  if ("failure" in attempt) throw new InputError(attempt.failure.message, attempt.failure.place);
  return attempt.value;
}

let errands: Thread | undefined;

/** Runs a short job, such as reading a file or making an edit, beside the live solve. */
export async function runErrand<T>(call: (api: Remote<WorkerApi>) => Promise<Attempt<T>>): Promise<T> {
  if (!errands || errands.ending) errands = new Thread();
  return valueOf(await errands.run(call));
}
