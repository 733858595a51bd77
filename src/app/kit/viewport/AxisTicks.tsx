import { ticks } from "d3-array";
import type { ReactNode } from "react";
import type { Point } from "../../../mesh/plane/geometry";
import { formatTicks } from "../format";
import { frameOf } from "./camera";
import { pathThrough, type Stage } from "./stage";

const TICK_PIXELS = 80;
/** The axes stay this far inside the view's left and lower rims, for their numbers and the colour bar. */
const INSET = [36, 68];

/** Along the lower and left sides of the domain's box, or of the view once that is zoomed in. */
export default function AxisTicks({ stage: { projection, display } }: { stage: Stage }): ReactNode {
  const [left, bottom, right, top] = frameOf(display.picture);
  const floor = display.heights ? -0.5 : 0;
  const [viewLow, viewHigh] = [
    projection.toPlane([INSET[0], projection.height - INSET[1]]),
    projection.toPlane([projection.width, 0]),
  ];
  const low = display.heights ? [left, bottom] : [Math.max(left, viewLow[0]), Math.max(bottom, viewLow[1])];
  const high = display.heights ? [right, top] : [Math.min(right, viewHigh[0]), Math.min(top, viewHigh[1])];
  return ["x", "y"].map((name, axis) => {
    if (low[axis] >= high[axis]) return null;
    const gap = 1 / projection.pixelsPerUnit;
    const at = (value: number, away: number): Point =>
      axis === 0
        ? projection.toScreen(value, low[1] - away * gap, floor)
        : projection.toScreen(low[0] - away * gap, value, floor);
    const marks = ticks(low[axis], high[axis], Math.max(2, (high[axis] - low[axis]) / gap / TICK_PIXELS));
    const labels = formatTicks(marks);
    const lines = [[at(low[axis], 3), at(high[axis], 3)], ...marks.map((mark) => [at(mark, 3), at(mark, 7)])];
    const away = display.heights ? 24 : axis === 0 ? 15 : 10;
    return (
      <g key={name} className="axis-ticks" data-axis={name} textAnchor={axis === 0 ? "middle" : "end"}>
        <path d={lines.map(pathThrough).join("")} />
        {marks.map((mark, i) => (
          <text key={mark} dy={4} transform={`translate(${at(mark, away)})`}>
            {labels[i]}
          </text>
        ))}
        <text dy={4} fontStyle="italic" transform={`translate(${at(high[axis] + 18 * gap, 3)})`}>
          {name}
        </text>
      </g>
    );
  });
}
