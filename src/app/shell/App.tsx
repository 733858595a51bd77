import { type ReactNode, useEffect, useState } from "react";
import { Drawer } from "../drawer/Drawer";
import { MeshPanel } from "../mesh-editor/MeshPanel";
import { ProblemPanel } from "../problem-panel/ProblemPanel";
import { openFiles } from "../state/persistence";
import { useUi } from "../state/ui-store";
import { Viewport } from "../viewport/Viewport";
import { runShortcut } from "./commands";
import { Header } from "./Header";
import { Help } from "./Help";
import { StatusBar } from "./StatusBar";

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
    return () => listening.abort();
  }, []);
  return isHovering;
}

export function App(): ReactNode {
  const isPanelOpen = useUi((state) => state.isPanelOpen);
  const isHovering = useWindowInput();
  return (
    <div className="app" data-panel={isPanelOpen ? "open" : "closed"}>
      <Header />
      <aside className="panel" aria-label="Problem and mesh">
        <ProblemPanel />
        <MeshPanel />
      </aside>
      <main>
        <Viewport />
        <Drawer />
      </main>
      <StatusBar />
      <Help />
      {isHovering && <div className="drop-zone">Drop a mesh, an outline or a scene</div>}
    </div>
  );
}
