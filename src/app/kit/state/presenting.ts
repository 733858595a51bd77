import { chooseTool } from "../editing/tool";
import { catchFocus } from "../focus";
import { useLesson } from "./lesson-store";
import { useShell } from "./shell-store";
import { useUi } from "./ui-store";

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
