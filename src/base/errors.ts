/** Where in the mesh a fault lies, for the page to highlight. */
export interface Place {
  /** Closed outlines, each as x0, y0, x1, y1, ... A single point marks a spot. */
  outlines: number[][];
}

/** A failure that the user can mend. Its message is one sentence that names the cause and the place. */
export class InputError extends Error {
  override name = "InputError";
  readonly place?: Place;

  constructor(message: string, place?: Place) {
    super(message);
    this.place = place;
  }
}

export class SingularError extends InputError {
  override name = "SingularError";

  constructor(
    message = "The problem has no unique solution, as its matrix is singular: check the boundary conditions and the stabilisation.",
    place?: Place,
  ) {
    super(message, place);
  }
}

export const formatCount = (count: number): string => Math.round(count).toLocaleString("en-US");

export const formatNumber = (value: number, digits: number): string => String(Number(value.toPrecision(digits)));

export const formatPoint = (...coordinates: number[]): string =>
  `(${coordinates.map((value) => formatNumber(value, 4)).join(", ")})`;

/** Quotes a user's text in a message, cut to a length that keeps the message one line. */
export function quote(text: string): string {
  const line = text.slice(0, 200).replace(/[\s\p{C}]+/gu, " ");
  return `"${line.length > 40 ? `${line.slice(0, 40)}…` : line}"`;
}

/** The entry with this id, or an error that lists the ids there are. */
export function findById<T extends { id: string }>(entries: readonly T[], id: string, kind: string): T {
  const found = entries.find((entry) => entry.id === id);
  if (found) return found;
  const choices =
    entries.length > 0 ? `choose from ${entries.map((entry) => entry.id).join(", ")}` : "there is none to choose";
  throw new InputError(`There is no ${kind} ${quote(id)}: ${choices}.`);
}
