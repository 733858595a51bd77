import { ChartLine, GraduationCap, Hexagon, Sigma } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "../kit/controls/buttons";
import { registry } from "../kit/registry";
import { TEXT_PAGE } from "../kit/state/own-text";
import { currentScene } from "../kit/state/scene-store";
import { openDialog } from "../kit/state/shell-store";
import { openTab, type Sheet, useUi } from "../kit/state/ui-store";

/** On a narrow screen it chooses what the one sheet holds. A second press puts the sheet away. */
export function SheetBar(): ReactNode {
  const open = useUi((state) => (state.tab ? "inspector" : state.sheet));
  const toggle = (sheet: Sheet): void => {
    const panelPage = sheet === "problem" && currentScene().source !== undefined ? TEXT_PAGE : undefined;
    openTab(undefined);
    useUi.setState({ sheet: sheet === open ? undefined : sheet, panelPage, hasInteracted: true });
  };
  return (
    <nav className="sheet-bar" aria-label="Sheets">
      <IconButton
        icon={Sigma}
        label="Problem"
        isCaptioned
        aria-pressed={open === "problem"}
        onClick={() => toggle("problem")}
      />
      <IconButton
        icon={Hexagon}
        label="Mesh"
        isCaptioned
        aria-pressed={open === "mesh"}
        onClick={() => toggle("mesh")}
      />
      <IconButton
        icon={ChartLine}
        label="Inspect"
        isCaptioned
        aria-pressed={open === "inspector"}
        onClick={() => openTab(open === "inspector" ? undefined : registry.tabs[0].id)}
      />
      <IconButton icon={GraduationCap} label="Learn" isCaptioned onClick={() => openDialog("lessons")} />
    </nav>
  );
}
