import { lazy, type ReactNode, type RefObject, Suspense, useMemo } from "react";
import type { View } from "../../../scene/schema";
import { Boundary } from "../controls/Boundary";
import { useSize } from "../hooks";
import { useIsDark } from "../state/theme";
import { type Camera, Projection } from "./camera";
import { Stage } from "./stage";
import type { Display } from "./use-display";
import { showsContours } from "./ViewControls";
import { hasWebGl, NO_WEBGL } from "./webgl";

const FieldCanvas = lazy(() => import("./FieldCanvas"));

const NOT_DRAWN = <p className="no-webgl">The code that draws the field could not be loaded: reload the page.</p>;

/** A ref for the element that shows the display, and the display as it stands there. */
export function useStage(
  display: Display | undefined,
  camera: Camera,
): [RefObject<HTMLDivElement | null>, Stage | undefined] {
  const [area, { width, height }] = useSize<HTMLDivElement>();
  const stage = useMemo(() => {
    const posture = { isLifted: !!display?.heights, isDeformed: !!display?.choice.isDeformable };
    return display && new Stage(display, new Projection(camera, width, height, posture));
  }, [display, camera, width, height]);
  return [area, stage];
}

export function Field({ stage, view, needsEdges }: { stage?: Stage; view?: View; needsEdges?: boolean }): ReactNode {
  const isDark = useIsDark();
  if (!hasWebGl()) return NO_WEBGL;
  return (
    stage && (
      <Boundary fallback={NO_WEBGL} unloaded={NOT_DRAWN}>
        <Suspense>
          <FieldCanvas
            stage={stage}
            isDark={isDark}
            showsEdges={(view?.edges ?? true) || !!needsEdges}
            showsContours={showsContours(view, stage.display)}
          />
        </Suspense>
      </Boundary>
    )
  );
}
