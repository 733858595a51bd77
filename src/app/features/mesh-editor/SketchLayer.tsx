import type { ReactNode } from "react";
import type { Point } from "../../../mesh/plane/geometry";
import { grabbableVertex, snapped, useSketch } from "../../kit/editing/editor";
import { toolNamed } from "../../kit/editing/tool";
import { useUi } from "../../kit/state/ui-store";
import { cellsPath, edgesPath } from "../../kit/viewport/Annotations";
import { pairsOf, pathThrough, type Stage } from "../../kit/viewport/stage";

const Dot = ({ at: [cx, cy], r = 5, className = "dot" }: { at: Point; r?: number; className?: string }): ReactNode => (
  <circle className={className} cx={cx} cy={cy} r={r} />
);

/** The gesture in progress, and what a press at the cursor would take hold of. */
export function SketchLayer({ stage }: { stage: Stage }): ReactNode {
  const tool = toolNamed(useUi((state) => state.tool));
  const { cursor, isKeyed, isPressed, points, picked, dragged } = useSketch();
  const startsAfresh = useUi((state) => state.startsAfresh);
  const onScreen = (point: Point): Point => stage.projection.toScreen(...point);
  const corners = points.map(onScreen);
  const target =
    cursor &&
    !isPressed &&
    (tool.gesture === "select"
      ? grabbableVertex(stage, cursor, isKeyed)?.pixel
      : !tool.brush && (tool.snaps || tool.snap) && onScreen(snapped(stage, cursor, tool).point));
  return (
    <g className="sketch">
      {tool.id === "cell" && startsAfresh && <rect className="veil" width="100%" height="100%" />}
      {tool.gesture === "outline" && (
        <path className="outline" d={pathThrough(target ? [...corners, target] : corners)} />
      )}
      {tool.gesture === "outline" && corners.map((corner, i) => <Dot key={i} at={corner} r={i === 0 ? 7 : 3.5} />)}
      {tool.id === "cut" && <path className="stroke" d={pathThrough(corners)} />}
      {tool.brush?.picks === "cells" && <path className="selected" d={cellsPath(stage, picked)} />}
      {tool.brush?.picks === "edges" && <path className="stroke wide" d={edgesPath(stage, picked)} />}
      {cursor && !!tool.brush?.radius && <Dot className="brush" at={cursor} r={tool.brush.radius} />}
      {dragged && stage.display.magnification === undefined && (
        <g className={dragged.isBlocked ? "blocked" : undefined}>
          <path
            className="stroke"
            d={dragged.polygons.map((polygon) => `${pathThrough(pairsOf(polygon).map(onScreen))}Z`).join("")}
          />
          <Dot at={onScreen(dragged.position)} r={6} />
        </g>
      )}
      {target && <Dot at={target} />}
      {cursor && isKeyed && <path className="crosshair" d={`M${cursor[0] - 10} ${cursor[1]}h20m-10 -10v20`} />}
    </g>
  );
}
