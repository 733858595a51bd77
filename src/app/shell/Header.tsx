import {
  CircleHelp,
  Columns2,
  Download,
  FolderOpen,
  GraduationCap,
  Images,
  Link,
  Presentation,
  Redo2,
  SlidersHorizontal,
  Undo2,
} from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { READABLE, writableIn } from "../../mesh/formats/catalogue";
import { toggleComparison } from "../features/compare/actions";
import { IconButton, Menu, MenuItem } from "../kit/controls/buttons";
import { editor, useSketch } from "../kit/editing/editor";
import { exportFields, exportMesh, exportView, saveScene } from "../kit/files/export";
import { pickFiles } from "../kit/files/open";
import { copyEmbedding, copyLink } from "../kit/state/links";
import { setPresenting } from "../kit/state/presenting";
import { meshOf, useResult } from "../kit/state/result-store";
import { history, travel, useSceneStore } from "../kit/state/scene-store";
import { openDialog } from "../kit/state/shell-store";
import { useUi } from "../kit/state/ui-store";
import { RecentScenes } from "./RecentScenes";

export function Header(): ReactNode {
  const canUndo = useStore(history, (state) => state.pastStates.length > 0);
  const isDrawing = useSketch((state) => state.points.length > 0);
  const canRedo = useStore(history, (state) => state.futureStates.length > 0);
  const dimension = useResult((state) => meshOf(state)?.dimension ?? 2);
  const isComparing = useSceneStore((state) => !!state.scene.beside);
  const isPanelOpen = useUi((state) => state.isPanelOpen);
  return (
    <header className="header">
      <h1>
        <img src="./icon.svg" alt="" width={20} height={20} /> <span>Tessera</span>
      </h1>
      <IconButton
        className="panel-toggle"
        icon={SlidersHorizontal}
        label="Problem and mesh"
        aria-pressed={isPanelOpen}
        onClick={() => useUi.setState({ isPanelOpen: !isPanelOpen })}
      />
      <IconButton icon={Images} label="Gallery" isCaptioned onClick={() => openDialog("gallery")} />
      <IconButton icon={GraduationCap} label="Lessons" isCaptioned onClick={() => openDialog("lessons")} />
      <IconButton
        icon={Columns2}
        label="Compare"
        shortcut="K"
        data-point="compare"
        isCaptioned
        aria-pressed={isComparing}
        onClick={toggleComparison}
      />
      <span className="spacer" />
      <IconButton
        icon={Undo2}
        label="Undo"
        shortcut="Ctrl+Z"
        disabled={!canUndo && !isDrawing}
        onClick={() => editor.undo()}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        shortcut="Ctrl+Shift+Z"
        disabled={!canRedo}
        onClick={() => travel("redo")}
      />
      <span className="divider" />
      <Menu label="Open" align="end" trigger={<IconButton icon={FolderOpen} label="Open" isCaptioned />}>
        <MenuItem className="menu-item primary" onClick={pickFiles}>
          Choose a file…
        </MenuItem>
        <p className="muted">Or drop it anywhere on the page.</p>
        <RecentScenes />
        <dl className="formats">
          {READABLE.map(({ title, extensions }) => (
            <div key={title}>
              <dt>{title}</dt>
              <dd>{extensions.map((extension) => `.${extension}`).join(" ")}</dd>
            </div>
          ))}
        </dl>
      </Menu>
      <Menu label="Export" align="end" trigger={<IconButton icon={Download} label="Export" isCaptioned />}>
        <MenuItem onClick={saveScene}>Scene, to open again (.json)</MenuItem>
        <MenuItem onClick={exportView}>View, for slides (.png)</MenuItem>
        {dimension === 2 && <MenuItem onClick={() => exportMesh("mesh.svg")}>Drawing of the mesh (.svg)</MenuItem>}
        <MenuItem onClick={exportFields}>Fields, for ParaView (.vtu)</MenuItem>
        <MenuItem onClick={copyEmbedding}>HTML for course notes (copy an iframe)</MenuItem>
        <hr />
        {writableIn(dimension).map((extension) => (
          <MenuItem key={extension} onClick={() => exportMesh(`mesh.${extension}`)}>
            Mesh (.{extension})
          </MenuItem>
        ))}
      </Menu>
      <IconButton icon={Link} label="Share" shortcut="L" isCaptioned onClick={copyLink} />
      <IconButton
        className="wide-only"
        icon={Presentation}
        label="Present"
        shortcut="T"
        isCaptioned
        onClick={() => setPresenting(true)}
      />
      <IconButton className="tip-left" icon={CircleHelp} label="Help" shortcut="?" onClick={() => openDialog("help")} />
    </header>
  );
}
