import { chooseTool } from "../features/mesh-editor/Toolbar";
import { useLesson } from "../kit/state/lesson-store";
import { useShell } from "../kit/state/shell-store";
import { useUi } from "../kit/state/ui-store";
import { catchFocus } from "./focus";

/** Full screen is asked for, but a browser may refuse it. */
export function setPresenting(isPresenting: boolean): void {
  useShell.setState({ isPresenting });
  if (isPresenting) {
    useUi.setState({ isPanelOpen: false });
    // A lesson's step may have chosen a tool, and then shows it.
    if (!useLesson.getState().lesson) chooseTool("select");
    document.documentElement.requestFullscreen?.().catch(() => {});
  } else {
    if (document.fullscreenElement) void document.exitFullscreen();
    catchFocus("Present");
  }
}

// In full screen the browser keeps Escape to itself.
document.addEventListener("fullscreenchange", () => document.fullscreenElement || setPresenting(false));
