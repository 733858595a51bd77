import { type ReactNode, useLayoutEffect, useRef } from "react";
import type { Point } from "../../../mesh/plane/geometry";
import type { CellFrame } from "../../../microscope/places";
import type { Sheet } from "../../../microscope/sheets";
import { useSize } from "../../kit/hooks";
import type { Palette } from "../../kit/viewport/colours";
import { pathThrough } from "../../kit/viewport/stage";
import { arrowPath, boundsOf, scalarsOn, seenAlong, thinned } from "./framing";
import { sharedPainter } from "./painter";
import { axesFor, FROM_ABOVE, TURNING, useDirection } from "./turning";

interface SheetPictureProps {
  label: string;
  frame: CellFrame;
  sheet: Sheet;
  /** Drawn as a surface, or as colours on a polyhedron. With none, pairs of components are drawn as arrows. */
  component: number | undefined;
  /** The values at the bottom and the top of the picture, or up to that of the longest arrow. */
  span: [number, number];
  palette: Palette;
  colourSpan: [number, number];
  /** Draws the outline as the arrows would move it, too. */
  isMotion?: boolean;
}

/** The height of a surface, against the cell's radius. */
const RELIEF = 1.25;

export function SheetPicture({
  label,
  frame,
  sheet,
  component,
  span,
  palette,
  colourSpan,
  isMotion,
}: SheetPictureProps): ReactNode {
  const [box, { width, height }] = useSize<HTMLDivElement>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const direction = useDirection();
  const isFlat = component === undefined;
  const axes = axesFor(frame.dimension, isFlat ? FROM_ABOVE : direction);
  const { centre, sizes, radius } = boundsOf(frame);
  const scale = isFlat
    ? radius * Math.max(0, Math.min((width - 40) / sizes[0], (height - 36) / sizes[1]))
    : Math.min(width, height) / 2.05;
  const scalars = scalarsOn(sheet, component);
  const reach = span[1] - span[0] || 1;
  const place = (x: number, y: number, value: number): number[] => [
    (x - centre[0]) / radius,
    (y - centre[1]) / radius,
    isFlat ? 0 : (RELIEF * (value - (span[0] + span[1]) / 2)) / reach,
  ];
  const isSolid = frame.dimension === 3;
  const placeOf = (p: number): number[] =>
    isSolid
      ? sheet.points.map((axis, i) => (axis[p] - centre[i]) / radius)
      : place(sheet.points[0][p], sheet.points[1][p], scalars[p]);
  const toScreen = (position: number[]): Point => {
    const [x, y] = seenAlong(axes, position);
    return [width / 2 + scale * x, height / 2 + scale * y];
  };
  const onFloor = (p: number): Point => toScreen(place(sheet.points[0][p], sheet.points[1][p], 0));

  useLayoutEffect(() => {
    if (!canvas.current || width * height < 4) return;
    const positions = new Float32Array(3 * scalars.length);
    for (let p = 0; p < scalars.length; p++) positions.set(placeOf(p), 3 * p);
    const levels = Float32Array.from(
      scalars,
      (value) => (value - colourSpan[0]) / (colourSpan[1] - colourSpan[0] || 1),
    );
    const { triangles } = sheet;
    sharedPainter()?.paint(canvas.current, {
      positions,
      levels,
      triangles,
      edges: isSolid ? sheet.rims.flatMap((rim) => [rim[0], rim[rim.length - 1]]) : [],
      palette,
      axes,
      scale: scale * devicePixelRatio,
    });
  });

  const apart = Math.max(17, scale / 6);
  const arrows = (x: Float64Array, y: Float64Array): string =>
    thinned(sheet, onFloor, apart)
      .map((p) => {
        const stretch = (1.15 * apart) / Math.max(reach, scalars[p]);
        return arrowPath(onFloor(p), stretch * x[p], -stretch * y[p]);
      })
      .join("");
  const moved = (p: number): Point => {
    const [[x, y], stretch] = [onFloor(p), (1.15 * apart) / Math.max(reach, scalars[p])];
    return [x + stretch * sheet.values[0][p], y - stretch * sheet.values[1][p]];
  };
  // The painter draws a polyhedron's edges, since only it knows which are hidden.
  const rims = isSolid && sharedPainter() ? [] : sheet.rims;
  const corners = isSolid ? [] : rims.flatMap((rim) => [rim[0], rim[rim.length - 1]]);
  const floor = isSolid
    ? ""
    : frame.edges.map((edge) => pathThrough(edge.map(([x, y]) => toScreen(place(x, y, 0))))).join("");
  const pixels = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
  return (
    <div
      ref={box}
      className={isFlat ? "sheet" : "sheet turnable"}
      role="application"
      aria-label={isFlat ? label : `${label}. Drag or use the arrow keys to turn it.`}
      tabIndex={0}
      {...(!isFlat && TURNING)}
    >
      <svg aria-hidden>
        <path className="floor" d={floor} />
        <path className="posts" d={corners.map((p) => pathThrough([onFloor(p), toScreen(placeOf(p))])).join("")} />
      </svg>
      <canvas ref={canvas} {...pixels} aria-hidden />
      <svg aria-hidden>
        <path className="floor faint" d={floor} />
        <path className="rim" d={rims.map((rim) => pathThrough(rim.map((p) => toScreen(placeOf(p))))).join("")} />
        {isFlat && isMotion && (
          <path className="moved" d={sheet.rims.map((rim) => pathThrough(rim.map(moved))).join("")} />
        )}
        {isFlat &&
          sheet.values
            .filter((_, c) => c % 2 === 0)
            .map((x, row) => arrows(x, sheet.values[2 * row + 1]))
            .map((path, row) => (
              <g key={row} className={`arrows row-${row}`}>
                <path d={path} />
                <path d={path} />
              </g>
            ))}
      </svg>
      {!sharedPainter() && <p className="muted">With no WebGL, only the outline is drawn.</p>}
    </div>
  );
}
