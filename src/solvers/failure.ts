import { InputError } from "../base/errors";

/** An iteration that did not converge. Its message ends with a suggestion. */
export class IterationError extends InputError {
  override name = "IterationError";

  constructor(
    message: string,
    /** The residual after each step. */
    readonly history: readonly number[],
  ) {
    super(message);
  }
}
