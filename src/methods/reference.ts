import type { Reference } from "../vem/reference";
import type { Problem } from "./method";

/** A method's memory during a study against a fine mesh. It starts empty, and brings the fine solution along. */
export class ReferenceMemory extends Map<string, Float64Array> {
  constructor(readonly reference: Reference) {
    super();
  }
}

/** The fine solution, for a method that has an error of its own to measure against it. */
export const referenceOf = ({ memory }: Problem): Reference | undefined =>
  memory instanceof ReferenceMemory ? memory.reference : undefined;
