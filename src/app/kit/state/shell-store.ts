import { create } from "zustand";

const embed = new URLSearchParams(location.search).get("embed");

/** An embedded page leaves the visitor's autosave alone, and keeps its link. */
export const IS_EMBEDDED = embed !== null;
export const EMBEDS_CONTROLS = embed === "controls";

/** How the page as a whole is shown. */
interface ShellState {
  /** The id of the open dialog. */
  dialog?: string;
  /** The method whose paper the dialog reproduces. */
  paper?: string;
  isPresenting: boolean;
}

export const useShell = create<ShellState>(() => ({ isPresenting: false }));

export const openDialog = (dialog: ShellState["dialog"]): void => useShell.setState({ dialog });

export const reproducePaper = (paper: string): void => useShell.setState({ dialog: "paper", paper });
