import type { ReactNode } from "react";
import { Dialog } from "../controls/Dialog";
import PaperTables from "../paper/PaperTables";
import { titleOf } from "../state/dimension";
import { useShell } from "../state/shell-store";

export default function PaperDialog(): ReactNode {
  const method = useShell((state) => state.paper ?? "poisson");
  return (
    <Dialog title={`Reproduce the paper: ${titleOf(method)}`} className="paper-dialog">
      <PaperTables method={method} />
    </Dialog>
  );
}
