import { extent } from "d3-array";
import { scaleLinear } from "d3-scale";
import { type PointerEvent, type ReactNode, useId, useState } from "react";
import type { Point } from "../../../mesh/plane/geometry";
import type { Parameter } from "../../../problem/method";
import { parseGraph } from "../../../scene/setup";
import { formatNumber, plainText } from "../format";
import { endGesture } from "../state/scene-store";
import { FormulaField } from "./FormulaField";

const [WIDTH, HEIGHT] = [272, 140];

interface GraphFieldProps {
  parameter: Parameter & { type: "graph" };
  value: string;
  onChange(text: string, gesture?: string): void;
}

/** A broken line whose points are dragged, added by a click and removed by a double click. Its text serves the keyboard. */
export default function GraphField({ parameter, value, onChange }: GraphFieldProps): ReactNode {
  const id = useId();
  const points = parseGraph(value, parameter.id);
  /** The axes hold still during a drag. */
  const [drag, setDrag] = useState<{ index: number; framed: Point[] }>();
  const [x, y] = [
    [36, WIDTH - 10],
    [HEIGHT - 20, 10],
  ].map((range, axis) => {
    const [low = 0, high = 1] = extent([0, ...(drag?.framed ?? points).map((point) => point[axis])]);
    return scaleLinear([low < 0 ? 1.15 * low : 0, 1.15 * high || 1], range);
  });
  const write = (next: Point[]): void => onChange(next.map((point) => point.join(" ")).join("; "), id);
  const pointed = (event: PointerEvent<SVGSVGElement>): Point => {
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      event.currentTarget.getScreenCTM()?.inverse(),
    );
    return [x.copy().clamp(true).invert(at.x), y.copy().clamp(true).invert(at.y)].map((figure) =>
      Number(figure.toPrecision(3)),
    ) as Point;
  };
  const press = (event: PointerEvent<SVGSVGElement>): void => {
    const at = pointed(event);
    const near = points.findLastIndex(([px, py]) => Math.hypot(x(px) - x(at[0]), y(py) - y(at[1])) < 9);
    const index = near >= 0 ? near : points.filter(([px]) => px <= at[0]).length;
    if (near < 0) write(points.toSpliced(index, 0, at));
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag({ index, framed: points });
  };
  const move = (event: PointerEvent<SVGSVGElement>): void => {
    if (!drag) return;
    const [px, py] = pointed(event);
    write(
      points.with(drag.index, [
        Math.min(points[drag.index + 1]?.[0] ?? px, Math.max(points[drag.index - 1]?.[0] ?? px, px)),
        py,
      ]),
    );
  };
  const release = (): void => {
    setDrag(undefined);
    endGesture();
  };
  const remove = (event: Parameters<typeof pointed>[0]): void => {
    const at = pointed(event);
    const rest = points.filter(([px, py]) => Math.hypot(x(px) - x(at[0]), y(py) - y(at[1])) >= 9);
    if (rest.length >= 2) write(rest);
  };
  return (
    <>
      <FormulaField
        label={parameter.label}
        meaning={parameter.meaning}
        value={value}
        check={(text) => parseGraph(text, parameter.id)}
        onChange={onChange}
      />
      <svg
        className="graph plot"
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        aria-hidden
        onPointerDown={press}
        onPointerMove={move}
        onPointerUp={release}
        onPointerCancel={release}
        onDoubleClick={(event) => remove(event as PointerEvent<SVGSVGElement>)}
      >
        <path className="axis" d={`M${x(0)} 6V${HEIGHT - 20}M36 ${y(0)}H${WIDTH - 4}`} />
        {x.ticks(3).map((tick) => (
          <text key={tick} x={x(tick)} y={HEIGHT - 6} textAnchor="middle">
            {formatNumber(tick)}
          </text>
        ))}
        {y.ticks(3).map((tick) => (
          <text key={tick} x={31} y={y(tick) + 4} textAnchor="end">
            {formatNumber(tick)}
          </text>
        ))}
        <text x={WIDTH - 4} y={y(0) - 5} textAnchor="end">
          {plainText(parameter.xLabel)}
        </text>
        <text x={x(0) + 5} y={12}>
          {plainText(parameter.yLabel)}
        </text>
        <polyline points={points.map(([px, py]) => `${x(px)},${y(py)}`).join(" ")} />
        {points.map(([px, py], i) => (
          <circle key={i} cx={x(px)} cy={y(py)} r={4.5} />
        ))}
      </svg>
    </>
  );
}
