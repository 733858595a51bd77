import { ArrowLeft, PanelLeftClose } from "lucide-react";
import { type ReactNode, Suspense, useEffect, useRef } from "react";
import { Boundary } from "../kit/controls/Boundary";
import { IconButton } from "../kit/controls/buttons";
import { Sections } from "../kit/controls/Sections";
import { type PanelPage, registry } from "../kit/registry";
import { useUi } from "../kit/state/ui-store";
import { togglePanel } from "./commands";

function Page({ page: { id, label, takesFocus, Content } }: { page: PanelPage }): ReactNode {
  const back = useRef<HTMLButtonElement>(null);
  useEffect(() => (takesFocus ? undefined : back.current?.focus()), [takesFocus]);
  const leave = (): void => {
    useUi.setState({ panelPage: undefined });
    requestAnimationFrame(() => document.querySelector<HTMLElement>(`[data-page="${id}"]`)?.focus());
  };
  return (
    <div className="panel-page">
      <header>
        <IconButton ref={back} className="tip-right" icon={ArrowLeft} label="Back to the panel" onClick={leave} />
        <h2>{label}</h2>
      </header>
      <Boundary fallback={<p className="empty">This could not be loaded: check the connection, and reload.</p>}>
        <Suspense>
          <Content />
        </Suspense>
      </Boundary>
    </div>
  );
}

/** A bare panel shows nothing but the controls that a lesson's step speaks of. A phone shows one sheet of it. */
export function Panel({ isBare, sheet }: { isBare: boolean; sheet?: string }): ReactNode {
  const page = useUi((state) => (isBare ? undefined : registry.pages.find(({ id }) => id === state.panelPage)));
  const sections = registry.sections.filter((section) => isBare || !sheet || section.sheet === sheet);
  return (
    <aside
      className="panel"
      aria-label="Problem and mesh"
      data-bare={isBare || undefined}
      data-wide={page?.isWide}
      data-region
      tabIndex={-1}
    >
      {page ? (
        <Page key={page.id} page={page} />
      ) : (
        <>
          <Sections sections={sections} />
          <IconButton
            className="hide-panel tip-left"
            icon={PanelLeftClose}
            label="Hide the panel"
            shortcut="["
            onClick={togglePanel}
          />
        </>
      )}
    </aside>
  );
}
