import type { ReactNode } from "react";
import { Dialog } from "../../kit/controls/Dialog";
import { titleOf } from "../../kit/state/dimension";
import { useShell } from "../../kit/state/shell-store";
import PaperTables from "./PaperTables";

export default function PaperDialog(): ReactNode {
  const method = useShell((state) => state.paper ?? "poisson");
  return (
    <Dialog title={`Reproduce the paper: ${titleOf(method)}`} className="paper-dialog">
      <PaperTables method={method} />
    </Dialog>
  );
}
