import { create } from "zustand";
import type { Focus } from "../../../microscope/inspect";
import type { MatrixId } from "../../../scene/matrix-ids";

/** What the microscope shows of the selected cell. */
export interface CellFocus extends Focus {
  matrix?: MatrixId;
  isHeatMap?: boolean;
  /** The component of a vector or tensor that is drawn as a surface. With none it is drawn as arrows. */
  component?: number;
}

/** What the convergence plot sets beside the scene on show. */
export interface Comparison {
  orders: number[];
  families: string[];
}

export type Sheet = "problem" | "mesh";

/** What belongs to this visit and not to the scene. */
interface UiState {
  tool: string;
  /** The id of the inspector's open tab. */
  tab?: string;
  /** Whether the inspector covers the picture. */
  isInspectorFull: boolean;
  /** In pixels, once the user has set it. */
  inspectorWidth?: number;
  selectedCell?: number;
  focus: CellFocus;
  comparison: Comparison;
  /** The id of the number that the Sweep tab varies. */
  sweepAxis?: string;
  /** The id of the error that the studies plot and a comparison's headings give. */
  chosenError?: string;
  /** The names that the boundary and region brushes paint. */
  brush: { part?: string; region?: string };
  /** Whether the next drawn cell starts a new mesh. */
  startsAfresh: boolean;
  qualityMeasure: string;
  isPanelHidden: boolean;
  /** Whether the panel has been called for where it is otherwise away: in Present mode, and in a narrow iframe. */
  isPanelOpen: boolean;
  /** The id of the page that has taken the panel's place. */
  panelPage?: string;
  /** The folds of the panel that the user has opened or closed. */
  unfolded: Record<string, boolean>;
  /** The part of the panel that a narrow screen shows while the inspector is closed. */
  sheet?: Sheet;
  hasInteracted: boolean;
}

export const useUi = create<UiState>(() => ({
  tool: "select",
  isInspectorFull: false,
  focus: { panel: "function" },
  comparison: { orders: [], families: [] },
  brush: {},
  startsAfresh: false,
  qualityMeasure: "kernel",
  isPanelHidden: false,
  isPanelOpen: false,
  unfolded: {},
  hasInteracted: false,
}));

export const openTab = (tab: string | undefined): void =>
  useUi.setState(({ isInspectorFull }) => ({ tab, isInspectorFull: isInspectorFull && !!tab }));

export const chooseError = (chosenError: string): void => useUi.setState({ chosenError });

export const focusOn = (patch: Partial<CellFocus>): void =>
  useUi.setState(({ focus }) => ({ focus: { ...focus, ...patch } }));
