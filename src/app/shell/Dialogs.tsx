import { lazy, type ReactNode, Suspense } from "react";
import { Dialog } from "../controls/Dialog";
import { useShell } from "../state/shell-store";
import { Boundary } from "./Boundary";

const DIALOGS = {
  help: lazy(() => import("./Help")),
  gallery: lazy(() => import("../gallery/Gallery")),
  lessons: lazy(() => import("../lessons/LessonsDialog")),
  paper: lazy(() => import("../gallery/PaperDialog")),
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
