import { describeFailure } from "../../../scene/failure";
import { Stopped, Thread } from "./thread";

/**
 * Works through the tasks in their order on a few workers, and returns the function that stops them. Unless they are
 * stopped, `onEnd` is called, with the reason if a worker died.
 */
export function runOnPool<Task>(
  tasks: readonly Task[],
  work: (thread: Thread, task: Task) => Promise<void>,
  onEnd: (fault?: string) => void,
): () => void {
  const threads = Array.from(
    { length: Math.min(tasks.length, 4, Math.max(2, navigator.hardwareConcurrency - 1)) },
    () => new Thread(),
  );
  const stop = (): void => {
    for (const thread of threads) thread.stop();
  };
  let next = 0;
  const drain = async (thread: Thread): Promise<void> => {
    while (next < tasks.length) await work(thread, tasks[next++]);
  };
  Promise.all(threads.map(drain))
    .then(
      () => onEnd(),
      (error) => error instanceof Stopped || onEnd(describeFailure(error).message),
    )
    .finally(stop);
  return stop;
}
