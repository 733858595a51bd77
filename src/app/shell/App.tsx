import { lazy, type ReactNode, Suspense, useEffect, useState } from "react";
import { MeshPanel } from "../features/mesh-editor/MeshPanel";
import { ProblemPanel } from "../features/problem-panel/ProblemPanel";
import { Boundary } from "../kit/controls/Boundary";
import { openFiles } from "../kit/files/open";
import { focusPicture } from "../kit/focus";
import { useLesson } from "../kit/state/lesson-store";
import { EMBEDS_CONTROLS, IS_EMBEDDED, useShell } from "../kit/state/shell-store";
import { useUi } from "../kit/state/ui-store";
import { BareBar } from "./BareBar";
import { runShortcut, stepByKey } from "./commands";
import { Dialogs } from "./Dialogs";
import { Header } from "./Header";
import { Drawer } from "./Inspector";
import { StatusBar } from "./StatusBar";
import { Viewport } from "./Viewport";

const LessonCard = lazy(() => import("../features/lessons/LessonCard"));

/** Listens to the whole window for shortcuts and dropped files. Returns whether a file hovers over it. */
function useWindowInput(): boolean {
  const [isHovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setHovering(event.type === "dragover");
      if (event.type === "drop") void openFiles([...event.dataTransfer.files]);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, listening);
    addEventListener("keydown", runShortcut, listening);
    addEventListener("keydown", stepByKey, { signal: listening.signal, capture: true });
    return () => listening.abort();
  }, []);
  return isHovering;
}

export function App(): ReactNode {
  const isPanelOpen = useUi((state) => state.isPanelOpen);
  const isHovering = useWindowInput();
  const lesson = useLesson((state) => state.lesson);
  const mode = useShell((state) => (state.isPresenting ? "present" : IS_EMBEDDED ? "embed" : undefined));
  return (
    <div
      className="app"
      data-panel={isPanelOpen ? "open" : "closed"}
      data-mode={mode}
      data-bare={(mode === "present" ? !isPanelOpen : mode && !EMBEDS_CONTROLS) || undefined}
    >
      {mode ? <BareBar /> : <Header />}
      {lesson && (
        <Boundary fallback={null}>
          <Suspense>
            <LessonCard lesson={lesson} />
          </Suspense>
        </Boundary>
      )}
      <button type="button" className="skip primary" onClick={focusPicture}>
        Skip to the picture
      </button>
      <aside className="panel" aria-label="Problem and mesh">
        <ProblemPanel />
        <MeshPanel />
      </aside>
      <main>
        <Viewport />
        <Drawer />
      </main>
      <StatusBar />
      <Dialogs />
      {isHovering && <div className="drop-zone">Drop a mesh, an outline, a scene or a lesson</div>}
    </div>
  );
}
