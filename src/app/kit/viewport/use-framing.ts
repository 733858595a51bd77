import { useLayoutEffect, useRef } from "react";
import type { Box } from "../../../mesh/plane/geometry";
import type { Picture } from "../../../picture/live";
import { wasEditedInPlace } from "../editing/commit";
import { useSketch } from "../editing/editor";
import { toolNamed } from "../editing/tool";
import { filmOf, useResult } from "../state/result-store";
import { useUi } from "../state/ui-store";
import { distanceFrom, frameOf, type Projection, resetCamera, useCamera } from "./camera";
import type { Stage } from "./stage";

/** Whether all of a box is in view, and large enough to work on. */
function isInSight([left, bottom, right, top]: Box, projection: Projection): boolean {
  const { width, height } = projection;
  const [[x0, y0], [x1, y1]] = [projection.toScreen(left, top), projection.toScreen(right, bottom)];
  return x0 >= 0 && y0 >= 0 && x1 <= width && y1 <= height && Math.max((x1 - x0) / width, (y1 - y0) / height) > 0.25;
}

/** Frames a new domain, but holds still while the user edits the one in view. A scene that is opened brings its camera. */
export function useFraming(stage: Stage | undefined): void {
  const isOnGrid = useUi((state) => !!toolNamed(state.tool).snap);
  const isHeld = useSketch((state) => state.isPressed) && isOnGrid;
  const framed = useRef<{ work: string; picture: Picture; box: Box; isOnGrid: boolean }>(undefined);
  useLayoutEffect(() => {
    const film = filmOf(useResult.getState());
    if (!stage || !film || isHeld) return;
    const { picture } = stage.display;
    const last = framed.current;
    if (last?.picture === picture && last.isOnGrid === isOnGrid) return;
    const box = frameOf(picture);
    framed.current = { work: film.work.id, picture, box, isOnGrid };
    if (last?.work !== film.work.id) useCamera.setState({ frame: box });
    else if (isOnGrid) {
      if (distanceFrom(last.box, box) > 0.03 && !isInSight(box, stage.projection)) resetCamera(box);
    } else if (distanceFrom(useCamera.getState().frame, box) > (wasEditedInPlace(film.scene.mesh) ? 4 : 0.03))
      resetCamera(box);
  }, [stage, isOnGrid, isHeld]);
}
