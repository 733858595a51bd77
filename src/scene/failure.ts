import { InputError, type Place } from "../errors";
import { IterationError } from "../iterate/failure";

export interface Failure {
  message: string;
  place?: Place;
  history?: readonly number[];
}

/** Anything thrown, as a sentence for the user and as plain data. */
export function describeFailure(error: unknown): Failure {
  if (error instanceof InputError)
    return {
      message: error.message,
      place: error.place,
      history: error instanceof IterationError ? error.history : undefined,
    };
  const reason = error instanceof Error ? error.message : String(error);
  if (/allocation failed|out of memory/i.test(reason))
    return { message: "The browser ran out of memory: use fewer cells or a lower order." };
  return {
    message: `Tessera hit a fault of its own (${reason.replace(/\.$/, "")}): undo the last change, and please report it with a link to the scene.`,
  };
}
