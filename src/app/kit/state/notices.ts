import { create } from "zustand";
import type { Place } from "../../../base/errors";
import { describeFailure, NOT_LOADED } from "../../../scene/failure";

export interface Notice {
  text: string;
  tone: "info" | "error";
  place?: Place;
  /** A button beside the text. */
  offer?: { label: string; run(): void };
}

/** The one message on show. */
export const useNotice = create<{ notice?: Notice }>(() => ({}));

let timer: ReturnType<typeof setTimeout> | undefined;

export const dismissNotice = (): void => useNotice.setState({ notice: undefined });

/** News fades after the time it takes to read. An error stays until it is dismissed or the scene changes. */
export function notify(text: string, tone: Notice["tone"] = "info", extras?: Pick<Notice, "place" | "offer">): void {
  clearTimeout(timer);
  useNotice.setState({ notice: { text, tone, ...extras } });
  if (tone === "info") timer = setTimeout(dismissNotice, 3000 + 60 * text.length);
}

let retry = (): unknown => location.reload();

export function setRetry(reload: () => unknown): void {
  retry = reload;
}

/** The remedy for a download that failed. */
export const TRY_AGAIN = { label: "Try again", run: (): void => void reportingErrors(retry) };

export function reportError(error: unknown): void {
  const { message, place } = describeFailure(error);
  notify(message, "error", { place, offer: message === NOT_LOADED ? TRY_AGAIN : undefined });
}

/** Runs something that the user asked for, and shows its failure. Returns whether it worked. */
export async function reportingErrors(work: () => unknown): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    reportError(error);
    return false;
  }
}
