import {
  Folder,
  GraduationCap,
  Images,
  Link,
  Menu as MenuIcon,
  Presentation,
  Redo2,
  Search,
  Undo2,
} from "lucide-react";
import { lazy, type ReactNode, Suspense } from "react";
import { useStore } from "zustand";
import { Boundary } from "../kit/controls/Boundary";
import { IconButton, Menu, MenuItem } from "../kit/controls/buttons";
import { editor, useSketch } from "../kit/editing/editor";
import { saveScene } from "../kit/files/export";
import { copyLink } from "../kit/state/links";
import { setPresenting } from "../kit/state/presenting";
import { history, travel } from "../kit/state/scene-store";
import { openDialog } from "../kit/state/shell-store";
import { SceneTitle } from "./SceneTitle";

const FileItems = lazy(() => import("./FileItems"));

/** Work can be saved even if the rest of the menu cannot be downloaded. */
const fileItems = (
  <Boundary fallback={<MenuItem onClick={saveScene}>Scene, to open again (.json)</MenuItem>}>
    <Suspense fallback={<MenuItem onClick={saveScene}>Save the scene</MenuItem>}>
      <FileItems />
    </Suspense>
  </Boundary>
);

function UndoButtons(): ReactNode {
  const canUndo = useStore(history, (state) => state.pastStates.length > 0);
  const canRedo = useStore(history, (state) => state.futureStates.length > 0);
  const isDrawing = useSketch((state) => state.points.length > 0);
  return (
    <>
      <IconButton
        icon={Undo2}
        label="Undo"
        shortcut="Ctrl+Z"
        disabled={!canUndo && !isDrawing}
        onClick={() => editor.undo()}
      />
      <IconButton
        className="redo"
        icon={Redo2}
        label="Redo"
        shortcut="Ctrl+Shift+Z"
        disabled={!canRedo}
        onClick={() => travel("redo")}
      />
    </>
  );
}

export function Header({ isNarrow }: { isNarrow: boolean }): ReactNode {
  return (
    <header className="header" data-region tabIndex={-1}>
      <h1>
        <img src="./icon.svg" alt="" width={20} height={20} /> <span>Tessera</span>
      </h1>
      {!isNarrow && <IconButton icon={Images} label="Gallery" isCaptioned onClick={() => openDialog("gallery")} />}
      {!isNarrow && <IconButton icon={GraduationCap} label="Learn" isCaptioned onClick={() => openDialog("lessons")} />}
      <SceneTitle />
      {!isNarrow && (
        <button
          type="button"
          className="search-button"
          aria-label="Search"
          aria-keyshortcuts="Control+K"
          onClick={() => openDialog("search")}
        >
          <Search size={16} aria-hidden /> Search <kbd aria-hidden>Ctrl K</kbd>
        </button>
      )}
      <UndoButtons />
      {isNarrow ? (
        <Menu label="Menu" align="end" trigger={<IconButton className="tip-left" icon={MenuIcon} label="Menu" />}>
          <MenuItem onClick={() => openDialog("search")}>Search</MenuItem>
          <MenuItem onClick={() => openDialog("gallery")}>Gallery</MenuItem>
          <MenuItem onClick={copyLink}>Share</MenuItem>
          <MenuItem onClick={() => setPresenting(true)}>Present</MenuItem>
          <hr />
          {fileItems}
        </Menu>
      ) : (
        <>
          <Menu label="File" align="end" trigger={<IconButton icon={Folder} label="File" isCaptioned />}>
            {fileItems}
          </Menu>
          <IconButton icon={Link} label="Share" shortcut="L" isCaptioned onClick={copyLink} />
          <IconButton
            className="outlined tip-left"
            icon={Presentation}
            label="Present"
            shortcut="T"
            isCaptioned
            onClick={() => setPresenting(true)}
          />
        </>
      )}
    </header>
  );
}
