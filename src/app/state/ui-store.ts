import { create } from "zustand";

export type DrawerTab = "convergence" | "results" | "cell" | "quality" | "lesson";

/** What belongs to this visit and not to the scene. */
interface UiState {
  tool: string;
  tab?: DrawerTab;
  selectedCell?: number;
  /** The names that the boundary and region brushes paint. */
  brush: { part?: string; region?: string };
  /** Whether the next drawn cell starts a new mesh. */
  startsAfresh: boolean;
  qualityMeasure: string;
  /** On a narrow screen. */
  isPanelOpen: boolean;
  isHelpOpen: boolean;
  hasInteracted: boolean;
}

export const useUi = create<UiState>(() => ({
  tool: "select",
  brush: {},
  startsAfresh: false,
  qualityMeasure: "kernel",
  isPanelOpen: false,
  isHelpOpen: false,
  hasInteracted: false,
}));
