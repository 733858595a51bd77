import type { Remote } from "comlink";
import { useEffect, useState } from "react";
import type { Attempt, WorkerApi } from "../../../../workers/tessera";
import { describeFailure } from "../../../scene/failure";
import { Stopped, Thread } from "./thread";

/** A superseded job may run this long, since its answer gives feedback and a new worker starts cold. */
const GRACE = 1500;

/** It may publish a first part of its answer early. */
type Work<Question, Value> = (
  api: Remote<WorkerApi>,
  question: Question,
  publish: (value: Value) => void,
) => Promise<Attempt<Value>>;

interface Answer<Question, Value> {
  question?: Question;
  value?: Value;
  failure?: string;
  isPartial?: boolean;
}

/** A worker that answers one question at a time, and always the latest next. */
class Lane<Question, Value> {
  private thread?: Thread;
  private wanted?: Question;
  private started?: number;
  private impatience?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly work: Work<Question, Value>,
    private readonly onAnswer: (answer: Answer<Question, Value>) => void,
  ) {}

  ask(question: Question): void {
    this.wanted = question;
    clearTimeout(this.impatience);
    if (this.started === undefined) void this.drain();
    else this.impatience = setTimeout(() => this.thread?.stop(), this.started + GRACE - performance.now());
  }

  close(): void {
    this.wanted = undefined;
    clearTimeout(this.impatience);
    this.thread?.stop();
  }

  private async drain(): Promise<void> {
    while (this.wanted !== undefined) {
      const question = this.wanted;
      this.wanted = undefined;
      this.started = performance.now();
      if (!this.thread || this.thread.ending) this.thread = new Thread();
      const publish = (value: Value): void => this.onAnswer({ question, value, isPartial: true });
      try {
        const attempt = await this.thread.run((api) => this.work(api, question, publish));
        this.onAnswer("failure" in attempt ? { question, failure: attempt.failure.message } : { question, ...attempt });
      } catch (error) {
        if (!(error instanceof Stopped)) this.onAnswer({ question, failure: describeFailure(error).message });
      }
      clearTimeout(this.impatience);
    }
    this.started = undefined;
  }
}

/** The last answer that has arrived, from a worker that lives as long as the component. `work` must not change. */
export function useLatest<Question, Value>(
  question: Question | undefined,
  work: Work<Question, Value>,
): Answer<Question, Value> & { isBusy: boolean } {
  const [answer, setAnswer] = useState<Answer<Question, Value>>({});
  const [lane] = useState(() => new Lane(work, setAnswer));
  useEffect(() => () => lane.close(), [lane]);
  useEffect(() => void (question !== undefined && lane.ask(question)), [lane, question]);
  return { ...answer, isBusy: question !== undefined && (answer.question !== question || !!answer.isPartial) };
}
