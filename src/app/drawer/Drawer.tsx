import { ChevronDown } from "lucide-react";
import { type ComponentType, lazy, type ReactNode, Suspense } from "react";
import { IconButton } from "../controls/buttons";
import { Boundary } from "../shell/Boundary";
import { type DrawerTab, useUi } from "../state/ui-store";
import { CellTab } from "./CellTab";
import { LessonTab } from "./LessonTab";
import { QualityTab } from "./QualityTab";

const TABS: { id: DrawerTab; label: string; Content: ComponentType }[] = [
  {
    id: "convergence",
    label: "Convergence",
    Content: lazy(async () => ({ default: (await import("../convergence/ConvergenceTab")).ConvergenceTab })),
  },
  {
    id: "results",
    label: "Results",
    Content: lazy(async () => ({ default: (await import("./ResultsTab")).ResultsTab })),
  },
  { id: "cell", label: "Cell", Content: CellTab },
  { id: "quality", label: "Mesh quality", Content: QualityTab },
  { id: "lesson", label: "Lesson", Content: LessonTab },
];

export function Drawer(): ReactNode {
  const open = useUi((state) => TABS.find(({ id }) => id === state.tab));
  return (
    <section className="drawer" aria-label="Drawer">
      <div className="tabs">
        {TABS.map((tab) => (
          <button
            key={tab.id}
            type="button"
            aria-expanded={tab === open}
            onClick={() => useUi.setState({ tab: tab === open ? undefined : tab.id })}
          >
            {tab.label}
          </button>
        ))}
        {open && (
          <IconButton
            className="tip-left"
            icon={ChevronDown}
            label="Close the drawer"
            onClick={() => useUi.setState({ tab: undefined })}
          />
        )}
      </div>
      {open && (
        <section key={open.id} className="drawer-body" aria-label={open.label} tabIndex={0}>
          <Boundary
            fallback={<p className="empty">This tab could not be shown: check the connection, and open it again.</p>}
          >
            <Suspense>
              <open.Content />
            </Suspense>
          </Boundary>
        </section>
      )}
    </section>
  );
}
