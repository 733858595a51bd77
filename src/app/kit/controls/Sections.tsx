import type { ReactNode } from "react";
import type { PanelSection } from "../registry";
import { useMethod } from "../state/scene-store";
import { Fold } from "./Fold";

/** Those of the panel's sections that the method has a use for. A page that names itself has its own folds, shut at first. */
export function Sections({ sections, page }: { sections: readonly PanelSection[]; page?: string }): ReactNode {
  const method = useMethod();
  return sections
    .filter(({ serves }) => serves?.(method) ?? true)
    .map(({ id, label, startsOpen, Summary, Content }) => (
      <Fold
        key={id}
        id={page ? `${page} ${id}` : id}
        className="panel-section"
        startsOpen={startsOpen && !page}
        heading={<h2>{label}</h2>}
        line={
          <small>
            <Summary />
          </small>
        }
      >
        <Content />
      </Fold>
    ));
}
