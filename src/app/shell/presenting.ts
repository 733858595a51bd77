import { chooseTool } from "../mesh-editor/Toolbar";
import { useShell } from "../state/shell-store";

/** Full screen is asked for, but a browser may refuse it. */
export function setPresenting(isPresenting: boolean): void {
  useShell.setState({ isPresenting });
  if (isPresenting) {
    chooseTool("select");
    document.documentElement.requestFullscreen?.().catch(() => {});
  } else if (document.fullscreenElement) void document.exitFullscreen();
}

// In full screen the browser keeps Escape to itself.
document.addEventListener(
  "fullscreenchange",
  () => document.fullscreenElement || useShell.setState({ isPresenting: false }),
);
