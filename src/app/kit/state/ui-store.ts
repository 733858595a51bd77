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

/** What belongs to this visit and not to the scene. */
interface UiState {
  tool: string;
  /** The id of the inspector's open tab. */
  tab?: string;
  /** Whether the drawer covers the picture. */
  isDrawerTall: boolean;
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
  /** On a narrow screen, and in Present mode. */
  isPanelOpen: boolean;
  hasInteracted: boolean;
}

export const useUi = create<UiState>(() => ({
  tool: "select",
  isDrawerTall: false,
  focus: { panel: "function" },
  comparison: { orders: [], families: [] },
  brush: {},
  startsAfresh: false,
  qualityMeasure: "kernel",
  isPanelOpen: false,
  hasInteracted: false,
}));

export const chooseError = (chosenError: string): void => useUi.setState({ chosenError });

export const focusOn = (patch: Partial<CellFocus>): void =>
  useUi.setState(({ focus }) => ({ focus: { ...focus, ...patch } }));
