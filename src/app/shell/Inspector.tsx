import { ChevronDown, Maximize2, Minimize2 } from "lucide-react";
import { type ReactNode, Suspense } from "react";
import { Boundary } from "../kit/controls/Boundary";
import { IconButton } from "../kit/controls/buttons";
import { registry } from "../kit/registry";
import { useUi } from "../kit/state/ui-store";

export function Drawer(): ReactNode {
  const open = useUi((state) => registry.tabs.find(({ id }) => id === state.tab));
  const isTall = useUi((state) => state.isDrawerTall);
  return (
    <section className={open && isTall ? "drawer tall" : "drawer"} aria-label="Drawer">
      <div className="tabs">
        {registry.tabs.map((tab) => (
          <button
            key={tab.id}
            type="button"
            data-point={`tab-${tab.id}`}
            aria-expanded={tab === open}
            onClick={() => useUi.setState({ tab: tab === open ? undefined : tab.id })}
          >
            {tab.label}
          </button>
        ))}
        <span className="spacer" />
        {open && (
          <IconButton
            className="tip-left"
            icon={isTall ? Minimize2 : Maximize2}
            label={isTall ? "Shrink the drawer" : "Enlarge the drawer"}
            onClick={() => useUi.setState({ isDrawerTall: !isTall })}
          />
        )}
        {open && (
          <IconButton
            className="tip-left"
            icon={ChevronDown}
            label="Close the drawer"
            onClick={() => useUi.setState({ tab: undefined, isDrawerTall: false })}
          />
        )}
      </div>
      {open && (
        <section key={open.id} className="drawer-body" data-point="drawer" aria-label={open.label} tabIndex={0}>
          <Boundary fallback={<p className="empty">This tab could not be shown: check the connection, and reload.</p>}>
            <Suspense>
              <open.Content />
            </Suspense>
          </Boundary>
        </section>
      )}
    </section>
  );
}
