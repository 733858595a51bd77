import { type ReactNode, Suspense } from "react";
import { Boundary } from "../kit/controls/Boundary";
import { Dialog } from "../kit/controls/Dialog";
import { registry } from "../kit/registry";
import { useShell } from "../kit/state/shell-store";

export function Dialogs(): ReactNode {
  const dialog = useShell((state) => state.dialog);
  const Content = registry.dialogs.find(({ id }) => id === dialog)?.Content;
  if (!Content) return null;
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
