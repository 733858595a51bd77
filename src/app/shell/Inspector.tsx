import { BookOpen, ChartLine, Hexagon, Maximize2, Minimize2, Sigma, X } from "lucide-react";
import { type ReactNode, Suspense, useState } from "react";
import { Boundary } from "../kit/controls/Boundary";
import { IconButton } from "../kit/controls/buttons";
import { type InspectorTab, registry } from "../kit/registry";
import { openTab, useUi } from "../kit/state/ui-store";
import { Splitter } from "./Splitter";

const GROUPS = [
  ["Results", Sigma],
  ["Cell", Hexagon],
  ["Studies", ChartLine],
  ["About", BookOpen],
] as const;

const tabsIn = (group: string): InspectorTab[] => registry.tabs.filter((tab) => tab.group === group);
const pointsAt = (tabs: InspectorTab[]): string => tabs.map(({ id }) => `tab-${id}`).join(" ");

/** Closed, it is a rail of its groups of tabs. A group opens on the tab at which it was left. */
export function Inspector(): ReactNode {
  const open = useUi((state) => registry.tabs.find(({ id }) => id === state.tab));
  const isFull = useUi((state) => state.isInspectorFull);
  const [latest, setLatest] = useState<Record<string, string>>({});
  if (open && latest[open.group] !== open.id) setLatest({ ...latest, [open.group]: open.id });
  const siblings = open ? tabsIn(open.group) : [];
  const close = (): void => {
    document.querySelector<HTMLElement>(".inspector [aria-expanded=true]")?.focus();
    openTab(undefined);
  };
  return (
    <aside
      className={open ? `inspector open${isFull ? " full" : ""}` : "inspector rail"}
      aria-label="Inspector"
      data-region
      tabIndex={-1}
    >
      <div className="tabs">
        {GROUPS.map(([group, Icon]) => (
          <button
            key={group}
            type="button"
            data-point={group === open?.group && siblings.length > 1 ? undefined : pointsAt(tabsIn(group))}
            aria-expanded={group === open?.group}
            onClick={() => openTab(group === open?.group ? undefined : (latest[group] ?? tabsIn(group)[0].id))}
          >
            <Icon size={18} strokeWidth={1.7} aria-hidden />
            {group}
          </button>
        ))}
        {open && (
          <>
            <span className="spacer" />
            <IconButton
              className="tip-left"
              icon={isFull ? Minimize2 : Maximize2}
              label={isFull ? "Shrink the inspector" : "Fill the window"}
              onClick={() => useUi.setState({ isInspectorFull: !isFull })}
            />
            <IconButton className="tip-left" icon={X} label="Close the inspector" onClick={close} />
          </>
        )}
      </div>
      {siblings.length > 1 && (
        <fieldset className="segmented subtabs" aria-label={open?.group}>
          {siblings.map((tab) => (
            <button
              key={tab.id}
              type="button"
              data-point={pointsAt([tab])}
              aria-pressed={tab === open}
              onClick={() => openTab(tab.id)}
            >
              {tab.label}
            </button>
          ))}
        </fieldset>
      )}
      {open && (
        <section key={open.id} className="inspector-body" data-point="drawer" aria-label={open.label} tabIndex={0}>
          <Boundary fallback={<p className="empty">This tab could not be shown: check the connection, and reload.</p>}>
            <Suspense>
              <open.Content />
            </Suspense>
          </Boundary>
        </section>
      )}
      {open && !isFull && <Splitter />}
    </aside>
  );
}
