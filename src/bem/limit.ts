import { formatCount, InputError } from "../base/errors";

/** The real unknowns that a dense boundary block may couple. Its memory grows with their square, its time with their cube. */
const MAX_DENSE_UNKNOWNS = 6200;

export function refuseLargeBlock(unknowns: number): void {
  if (unknowns <= MAX_DENSE_UNKNOWNS) return;
  throw new InputError(
    `The dense boundary block would have ${formatCount(unknowns)} real unknowns, and the limit is ${formatCount(MAX_DENSE_UNKNOWNS)}: use a mesh with a coarser outer boundary, or a lower order.`,
  );
}
