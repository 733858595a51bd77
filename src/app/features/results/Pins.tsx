import { type ReactNode, useEffect } from "react";
import type { Point } from "../../../mesh/plane/geometry";
import { useSketch } from "../../kit/editing/editor";
import { formatReported } from "../../kit/format";
import { useResult } from "../../kit/state/result-store";
import { useUi } from "../../kit/state/ui-store";
import { measuredPoint, onScreen } from "../../kit/viewport/pointed";
import { pathThrough, type Stage } from "../../kit/viewport/stage";
import { useMeasuring } from "./read-outs";
import "./read-outs.css";

const LINE_PIECES = 40;

function Pin({ at: [x, y], label }: { at: Point; label?: string }): ReactNode {
  return (
    <>
      <circle cx={x} cy={y} r={5} />
      {label && (
        <text className="tag" x={x} y={y < 32 ? y + 22 : y - 11}>
          {label}
        </text>
      )}
    </>
  );
}

function Line({ through, label }: { through: Point[]; label?: string }): ReactNode {
  return (
    <>
      <path className="casing" d={pathThrough(through)} />
      <path d={pathThrough(through)} />
      <Pin at={through[0]} label={label} />
      <Pin at={through[through.length - 1]} />
    </>
  );
}

/** Where the next click would measure. */
function Aim({ stage }: { stage: Stage }): ReactNode {
  const cursor = useSketch((state) => state.cursor);
  const start = useMeasuring((state) => state.start);
  useEffect(() => () => useMeasuring.setState({ start: undefined }), []);
  const point = cursor ? measuredPoint(stage, cursor) : start;
  if (!point) return null;
  const at = stage.projection.toScreen(...point);
  return (
    <g className="aim">
      {start && <Line through={[stage.projection.toScreen(...start), at]} />}
      <Pin at={at} label={point.map((x) => formatReported(x, 4)).join(", ")} />
    </g>
  );
}

/** The points and lines of the read-outs. */
export function Pins({ stage }: { stage: Stage }): ReactNode {
  const readOuts = useResult((state) => state.shown?.readOuts);
  const isAtEnd = useResult((state) => state.frameIndex === undefined && !state.streamed);
  const tool = useUi((state) => state.tool);
  const linesFirst = readOuts?.toSorted((a, b) => Number(!a.line) - Number(!b.line));
  return (
    <g className="pins">
      {linesFirst?.map(({ name, value, points = [], line }) => {
        const hasValue = isAtEnd && typeof value === "number" && points.length === 1;
        const along = (share: number): Point =>
          [0, 1].map((axis) => (1 - share) * (line?.[0][axis] ?? 0) + share * (line?.[1][axis] ?? 0)) as Point;
        return (
          <g key={name} data-pin={name}>
            {line && (
              <Line
                label={name}
                through={Array.from({ length: LINE_PIECES + 1 }, (_, i) => onScreen(stage, along(i / LINE_PIECES)))}
              />
            )}
            {points.map(([x, y]) => (
              <Pin
                key={`${x} ${y}`}
                at={onScreen(stage, [x, y])}
                label={hasValue ? `${name} = ${formatReported(value, 4)}` : name}
              />
            ))}
          </g>
        );
      })}
      {(tool === "probe" || tool === "line") && <Aim key={tool} stage={stage} />}
    </g>
  );
}
