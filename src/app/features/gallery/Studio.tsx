// Solves each exhibit and draws it out of sight, as the viewport would.
import { type ReactNode, useEffect, useRef, useState } from "react";
import { loadMethod } from "../../../methods/registry";
import type { Outcome } from "../../../picture/live";
import type { Method } from "../../../problem/method";
import type { Exhibit } from "../../../scene/exhibits";
import { dimensionOf, type View } from "../../../scene/schema";
import { paintStage } from "../../kit/export/png";
import { Still } from "../../kit/viewport/Still";
import { hasWebGl } from "../../kit/viewport/webgl";
import { runOnPool } from "../../kit/workers/pool";
import { keepThumbnail, useThumbnails } from "./thumbnails";

const DETAIL = 0.1;

interface Sitter extends Exhibit {
  method: Method;
  outcome: Outcome;
  view: View;
}

export function Studio({ exhibits }: { exhibits: Exhibit[] }): ReactNode {
  const [wanted] = useState(() => (hasWebGl() ? exhibits.filter(({ title }) => !useThumbnails.getState()[title]) : []));
  const [queue, setQueue] = useState<Sitter[]>([]);
  const stage = useRef<HTMLDivElement>(null);
  useEffect(
    () =>
      runOnPool(
        wanted,
        async (thread, exhibit) => {
          const method = await loadMethod(exhibit.scene.method, dimensionOf(exhibit.scene.mesh));
          const outcome = await thread.run<Outcome>((api) => api.still(exhibit.scene, DETAIL));
          // A wave stands still for its picture.
          const view = { ...(method.isComplex && { component: "real" }), ...exhibit.scene.view };
          if (outcome.picture ?? outcome.volume)
            setQueue((before) => [...before, { ...exhibit, method, outcome, view }]);
        },
        () => {},
      ),
    [wanted],
  );
  const [sitter] = queue;
  // The last one stays, so that the canvas and its compiled shaders do.
  const [last, setLast] = useState<Sitter>();
  const shown = sitter ?? last;
  // A view reports each render, and may do so after its turn.
  const [taken] = useState(() => new WeakSet<Sitter>());
  const take = async (): Promise<void> => {
    if (!sitter || !stage.current || taken.has(sitter)) return;
    taken.add(sitter);
    const canvas = await paintStage(stage.current, 1.25).catch(() => undefined);
    canvas?.toBlob((blob) => blob && keepThumbnail(sitter.title, blob));
    setLast(sitter);
    setQueue((before) => before.slice(1));
  };
  return (
    <div ref={stage} className="stage studio" inert>
      {shown && <Still pictured={shown.outcome} method={shown.method} view={shown.view} onDrawn={take} />}
    </div>
  );
}
