import { lazy, type ReactNode, Suspense } from "react";
import { Boundary } from "../kit/controls/Boundary";
import { Dialog } from "../kit/controls/Dialog";
import { registry } from "../kit/registry";
import { useShell } from "../kit/state/shell-store";

const Help = lazy(() => import("./Help"));

export function Dialogs(): ReactNode {
  const dialog = useShell((state) => state.dialog);
  if (!dialog) return null;
  const Content = registry.dialogs.find(({ id }) => id === dialog)?.Content ?? Help;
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
