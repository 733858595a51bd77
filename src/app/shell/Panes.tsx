import { lazy, type ReactNode, Suspense } from "react";
import { Boundary } from "../kit/controls/Boundary";
import { useSceneStore } from "../kit/state/scene-store";

const BesidePane = lazy(() => import("../features/compare/BesidePane"));

/** The live stage, and the pinned scene's if there is one. */
export function Panes({ children }: { children: ReactNode }): ReactNode {
  const beside = useSceneStore((state) => state.scene.beside);
  return (
    <div className="panes">
      {beside && (
        <Boundary fallback={null}>
          <Suspense>
            <BesidePane scene={beside} />
          </Suspense>
        </Boundary>
      )}
      <div className="stage">{children}</div>
    </div>
  );
}
