import { lazy, type ReactNode, Suspense } from "react";
import { Dialog } from "../kit/controls/Dialog";
import { useShell } from "../kit/state/shell-store";
import { Boundary } from "../kit/controls/Boundary";

const DIALOGS = {
  help: lazy(() => import("./Help")),
  gallery: lazy(() => import("../features/gallery/Gallery")),
  lessons: lazy(() => import("../features/lessons/LessonsDialog")),
  paper: lazy(() => import("../features/paper/PaperDialog")),
};

export function Dialogs(): ReactNode {
  const dialog = useShell((state) => state.dialog);
  if (!dialog) return null;
  const Content = DIALOGS[dialog];
  const apology = (
    <Dialog title="Not available" className="help">
      This part could not be loaded: check the connection, and reload.
    </Dialog>
  );
  return (
    <Boundary key={dialog} fallback={apology}>
      <Suspense>
        <Content />
      </Suspense>
    </Boundary>
  );
}
