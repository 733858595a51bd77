import { type CSSProperties, lazy, type ReactNode, Suspense, useEffect, useState } from "react";
import { Boundary } from "../kit/controls/Boundary";
import { openFiles } from "../kit/files/open";
import { focusPicture } from "../kit/focus";
import { useLesson } from "../kit/state/lesson-store";
import { setPresenting } from "../kit/state/presenting";
import { EMBEDS_CONTROLS, IS_EMBEDDED, useShell } from "../kit/state/shell-store";
import { useUi } from "../kit/state/ui-store";
import { BareBar } from "./BareBar";
import { runShortcut, stepByKey } from "./commands";
import { Dialogs } from "./Dialogs";
import { Header } from "./Header";
import { Inspector } from "./Inspector";
import { Panel } from "./Panel";
import { SheetBar } from "./SheetBar";
import { StatusBar } from "./StatusBar";
import { useIsNarrow } from "./use-narrow";
import { Viewport } from "./Viewport";
import { Welcome } from "./Welcome";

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
    // In full screen the browser keeps Escape to itself.
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || setPresenting(false), listening);
    return () => listening.abort();
  }, []);
  return isHovering;
}

function Skips(): ReactNode {
  return (
    <>
      <button type="button" className="skip primary" onClick={focusPicture}>
        Skip to the picture
      </button>
      <button
        type="button"
        className="skip primary"
        onClick={() => document.querySelector<HTMLElement>(".inspector button")?.focus()}
      >
        Skip to the inspector
      </button>
    </>
  );
}

export function App(): ReactNode {
  const isPanelOpen = useUi((state) => state.isPanelOpen);
  const isPanelHidden = useUi((state) => state.isPanelHidden);
  const sheet = useUi((state) => state.sheet);
  const tab = useUi((state) => state.tab);
  const inspectorWidth = useUi((state) => state.inspectorWidth);
  const isHovering = useWindowInput();
  const isNarrow = useIsNarrow();
  const lesson = useLesson((state) => state.lesson);
  const mode = useShell((state) => (state.isPresenting ? "present" : IS_EMBEDDED ? "embed" : undefined));
  const isBare = mode === "present" ? !isPanelOpen : mode === "embed" && !EMBEDS_CONTROLS;
  const hasSheets = isNarrow && !mode;
  const showsPanel = hasSheets
    ? !!sheet && !tab
    : isNarrow
      ? isPanelOpen
      : !isBare && (mode === "present" || !isPanelHidden);
  const style = { "--chosen-width": inspectorWidth && `${inspectorWidth}px` } as CSSProperties;
  return (
    <div className="app" data-mode={mode} data-bare={isBare || undefined} style={style}>
      {!lesson && <Skips />}
      {mode ? <BareBar /> : <Header isNarrow={isNarrow} />}
      <div className="sidebar">
        {lesson && (
          <Boundary fallback={null}>
            <Suspense>
              <LessonCard lesson={lesson} />
            </Suspense>
          </Boundary>
        )}
        {lesson && <Skips />}
        <Panel isBare={!showsPanel} sheet={hasSheets ? sheet : undefined} />
      </div>
      <main>
        <Viewport />
      </main>
      {!mode && <Welcome />}
      <Inspector />
      <StatusBar />
      {hasSheets && <SheetBar />}
      <Dialogs />
      {isHovering && <div className="drop-zone">Drop a mesh, an outline, a scene, a text or a lesson</div>}
    </div>
  );
}
