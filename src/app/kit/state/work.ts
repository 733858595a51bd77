// A piece of work: a scene from when it is opened, through all its changes.
import type { Scene } from "../../../scene/schema";

/** What was typed and then switched away from, for when the user switches back. */
export interface Drafts {
  /** The last scene of each method in each dimension. */
  scenes?: Record<string, Scene>;
  /** Exact solutions, data, and the values on sides. */
  formulas?: Record<string, Record<string, string> | undefined>;
  /** What has been typed over a problem's text and has not compiled. */
  text?: { over: string; typed: string };
}

export interface Work {
  /** It is saved under this name, which no other tab writes to. */
  id: string;
  isEdited: boolean;
  /** Whether it began as a step of a lesson or as a slide. */
  isStep?: boolean;
  drafts: Drafts;
}

/** `randomUUID` would need HTTPS. */
export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

export const newWork = (traits?: Partial<Work>): Work => ({ isEdited: false, drafts: {}, ...traits, id: newId() });
