import { InputError, type Place } from "../base/errors";
import { type Span, TextError } from "../language/syntax/fault";
import { IterationError } from "../solvers/failure";

export interface Failure {
  message: string;
  place?: Place;
  /** Where in a problem's text the fault lies. */
  span?: Span;
  history?: readonly number[];
}

export const NOT_LOADED =
  "Part of Tessera could not be loaded: the connection failed, or a new version has replaced this one.";

/** How Chromium, Firefox, Safari and Vite word it. */
const DOWNLOAD_FAILURES = /dynamically imported module|importing a module script failed|unable to preload CSS/i;

export const isDownloadFailure = (error: unknown): boolean =>
  error instanceof Error &&
  (error instanceof InputError ? error.message === NOT_LOADED : DOWNLOAD_FAILURES.test(error.message));

/** Anything thrown, as a sentence for the user and as plain data. */
export function describeFailure(error: unknown): Failure {
  if (error instanceof InputError)
    return {
      message: error.message,
      place: error.place,
      span: error instanceof TextError ? error.span : undefined,
      history: error instanceof IterationError ? error.history : undefined,
    };
  if (isDownloadFailure(error)) return { message: NOT_LOADED };
  const reason = error instanceof Error ? error.message : String(error);
  if (/allocation failed|out of memory/i.test(reason))
    return { message: "The browser ran out of memory: use fewer cells or a lower order." };
  return {
    message: `Tessera hit a fault of its own (${reason.replace(/\.$/, "")}): undo the last change, and please report it with a link to the scene.`,
  };
}
