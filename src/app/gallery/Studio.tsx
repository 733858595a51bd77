// Solves each exhibit and draws it out of sight, as the viewport would.
import { type ReactNode, useEffect, useRef, useState } from "react";
import { create } from "zustand";
import type { Method } from "../../methods/method";
import { loadMethod } from "../../methods/registry";
import type { Outcome } from "../../scene/live";
import { dimensionOf } from "../../scene/schema";
import { Still } from "../compare/Still";
import { paintStage } from "../export/png";
import { hasWebGl } from "../viewport/webgl";
import { runOnPool } from "../workers/pool";
import type { Exhibit } from "./showpieces";

/** Addresses of pictures by the exhibit's title, kept for the visit. */
export const useThumbnails = create<Record<string, string | undefined>>(() => ({}));

interface Sitter extends Exhibit {
  method: Method;
  outcome: Outcome;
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
          const outcome = await thread.run<Outcome>((api) => api.still(exhibit.scene));
          if (outcome.picture ?? outcome.volume) setQueue((before) => [...before, { ...exhibit, method, outcome }]);
        },
        () => {},
      ),
    [wanted],
  );
  const [sitter] = queue;
  // The last one stays, so that the canvas and its compiled shaders do.
  const [last, setLast] = useState<Sitter>();
  const shown = sitter ?? last;
  const isTaking = useRef<Sitter>(undefined);
  const take = async (): Promise<void> => {
    if (!sitter || !stage.current || isTaking.current === sitter) return;
    isTaking.current = sitter;
    const canvas = await paintStage(stage.current, 1.25).catch(() => undefined);
    canvas?.toBlob((blob) => blob && useThumbnails.setState({ [sitter.title]: URL.createObjectURL(blob) }));
    setLast(sitter);
    setQueue((before) => before.slice(1));
  };
  return (
    <div ref={stage} className="stage studio" inert>
      {shown && <Still pictured={shown.outcome} method={shown.method} view={shown.scene.view} onDrawn={take} />}
    </div>
  );
}
