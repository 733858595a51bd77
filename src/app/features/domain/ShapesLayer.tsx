import { range } from "d3-array";
import type { ReactNode } from "react";
import type { Drawn } from "../../../language/geometry/write";
import type { Point } from "../../../mesh/plane/geometry";
import { useSketch } from "../../kit/editing/editor";
import { formatTicks } from "../../kit/format";
import { useUi } from "../../kit/state/ui-store";
import { pairsOf, pathThrough, type Stage } from "../../kit/viewport/stage";
import { useDrawing } from "./drawing-store";
import { onGrid, roundedTo, roundStep, stepOf } from "./grid";
import { handlesOf, shapeThrough } from "./handles";
import { useShapes } from "./shapes";
import "./domain.css";

/** The pixels that the colour bar takes below. */
const BAR = 54;

/** The lines to which points snap, with numbers along the upper and left rims of the view. */
function Grid({ stage }: { stage: Stage }): ReactNode {
  const { projection } = stage;
  const { width } = projection;
  const height = projection.height - BAR;
  if (width <= 0 || height <= 0) return null;
  const [low, high] = [projection.toPlane([0, height]), projection.toPlane([width, 0])];
  const step = roundStep(stage);
  // Both 5 steps of 1 or 2 and 4 steps of 5 make a round number.
  const numbered = roundedTo(step, step * (step.toExponential(0).startsWith("5") ? 4 : 5));
  return [0, 1].map((axis) => {
    const marks = (gap: number): number[] =>
      range(Math.ceil(low[axis] / gap), high[axis] / gap).map((i) => roundedTo(gap, i * gap));
    const pixel = (value: number): number => projection.toScreen(value, value)[axis];
    const lines = (values: number[]): string =>
      values.map((value) => (axis === 0 ? `M${pixel(value)} 0V${height}` : `M0 ${pixel(value)}H${width}`)).join("");
    const values = marks(numbered);
    const labels = formatTicks(values);
    return (
      <g key={axis} className="grid" data-axis={"xy"[axis]}>
        <path d={lines(marks(step))} />
        <path d={lines(values)} />
        <path className="axis" d={lines(values.filter((value) => value === 0))} />
        {values.map(
          (value, i) =>
            pixel(value) > 30 && (
              <text
                key={value}
                data-value={value}
                x={axis === 0 ? pixel(value) : 5}
                y={axis === 0 ? 13 : pixel(value)}
                dx={axis === 0 ? 3 : 0}
                dy={axis === 0 ? 0 : -3}
              >
                {labels[i]}
              </text>
            ),
        )}
      </g>
    );
  });
}

function Preview({ stage, shape: { kind, numbers } }: { stage: Stage; shape: Drawn }): ReactNode {
  const { pixelsPerUnit } = stage.projection;
  const [x, y] = stage.projection.toScreen(numbers[0], numbers[1]);
  const [, , a, b = a] = numbers;
  if (kind !== "rectangle")
    return <ellipse className="outline" cx={x} cy={y} rx={a * pixelsPerUnit} ry={b * pixelsPerUnit} />;
  const [toX, toY] = stage.projection.toScreen(a, b);
  return <path className="outline" d={`M${x} ${y}H${toX}V${toY}H${x}Z`} />;
}

/** The grid, every shape's whole outline, and the shape that is being drawn. */
export function ShapesLayer({ stage }: { stage: Stage }): ReactNode {
  const tool = useUi((state) => state.tool);
  const { chosen = -1, role } = useDrawing();
  const { cursor, points } = useSketch();
  const shapes = useShapes()?.shapes ?? [];
  const onScreen = (point: Point): Point => stage.projection.toScreen(...point);
  const isDragged = tool === "rectangle" || tool === "disc" || tool === "ellipse";
  const drawn = isDragged && points.length > 1 ? shapeThrough(tool, points.flat(), stepOf(stage)) : undefined;
  const at = cursor && onGrid(stage, stage.projection.toPlane(cursor));
  const caption = drawn?.kind === "disc" ? `radius ${drawn.numbers[2]}` : `(${at?.join(", ")})`;
  return (
    <g className="sketch shapes">
      {role === "new" && tool !== "shapes" && <rect className="veil" width="100%" height="100%" />}
      <Grid stage={stage} />
      {shapes.map(({ outline }, i) => {
        const d = outline.map((line) => pathThrough(pairsOf(line).map(onScreen))).join("");
        return (
          <g key={i} className={i === chosen ? "shape chosen" : "shape"}>
            <path d={d} />
            <path d={d} />
          </g>
        );
      })}
      {tool === "shapes" &&
        shapes[chosen] &&
        handlesOf(shapes[chosen])
          .map((handle) => onScreen(handle.at))
          .map(([x, y], i) => <rect key={i} className="dot" x={x - 4} y={y - 4} width={8} height={8} />)}
      {drawn && <Preview stage={stage} shape={drawn} />}
      {cursor && (
        <text className="tag" x={cursor[0]} y={cursor[1] - 18}>
          {caption.replaceAll("-", "−")}
        </text>
      )}
    </g>
  );
}
