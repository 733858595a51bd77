import { type PointerEvent, type ReactNode, useState } from "react";
import { VertexDrag } from "../../../mesh/plane/edit/drag";
import type { Point } from "../../../mesh/plane/geometry";
import type { CellView } from "../../../microscope/inspect";
import { dragWriter, editableMesh } from "../../kit/editing/commit";
import { useSize } from "../../kit/hooks";
import { endGesture } from "../../kit/state/scene-store";
import { focusOn } from "../../kit/state/ui-store";
import { pathThrough } from "../../kit/viewport/stage";
import { offsetOf, signOf } from "./DofMarks";
import { type Bounds, boundsOf, seenAlong } from "./framing";
import { axesFor, FROM_ABOVE, follow, onArrows, turnBy, turnWith, useDirection } from "./turning";

/** How near a press must come to a mark or a vertex, in pixels. */
const REACH = 18;

function nearest(points: readonly Point[], [x, y]: Point): number {
  const distances = points.map((point) => Math.hypot(point[0] - x, point[1] - y));
  return distances.indexOf(Math.min(REACH, ...distances));
}

/** The cell with its DOFs in place. A polygon's vertices can be dragged here too, and a polyhedron can be turned. */
export function DofDiagram({ view, chosen }: { view: CellView; chosen: number }): ReactNode {
  const { frame, dofs, copies } = view;
  const [box, { width, height }] = useSize<HTMLDivElement>();
  // The picture holds still under a dragged vertex.
  const [held, setHeld] = useState<Bounds>();
  const direction = useDirection();
  const isSolid = frame.dimension === 3;
  const bounds = held ?? boundsOf(frame);
  const { centre, sizes, radius } = bounds;
  const axes = axesFor(frame.dimension, isSolid ? direction : FROM_ABOVE);
  const zoom = Math.min(1.5, Math.max(1, Math.min(width, height) / 240));
  const margin = zoom * (dofs.some(({ carrier, slot }) => carrier === "vertex" && slot > 0) ? 64 : 40);
  const scale = Math.max(
    0,
    isSolid
      ? (Math.min(width, height) - 16) / (2 * radius)
      : Math.min((width - margin) / sizes[0], (height - margin) / sizes[1]),
  );
  const seen = (at: number[]): number[] =>
    seenAlong(
      axes,
      at.map((x, axis) => x - centre[axis]),
    );
  const toScreen = (at: number[]): Point => [width / 2 + scale * seen(at)[0], height / 2 + scale * seen(at)[1]];
  const size = zoom * (dofs.length > 45 ? 0.75 : 1);
  const marks = dofs.map((dof, index) => {
    const [dx, dy] = seenAlong(axes, dof.outward);
    const outward = Math.atan2(dy, dx);
    const [[x, y], [right, down]] = [toScreen(dof.at), offsetOf(dof, outward)];
    const at: Point = [x + size * right, y + size * down];
    const angle = (180 * outward) / Math.PI + (dof.sign < 0 ? 180 : 0);
    return { ...signOf(dof), index, at, angle, depth: seen(dof.at)[2] / radius };
  });
  const corners = frame.vertices.map(({ at }) => toScreen(at));
  const copy = Math.floor(chosen / dofs.length);

  const onPointerDown = (press: PointerEvent<HTMLElement>): void => {
    const { left, top } = press.currentTarget.getBoundingClientRect();
    const pixel: Point = [press.clientX - left, press.clientY - top];
    const mark = nearest(
      marks.map(({ at }) => at),
      pixel,
    );
    if (mark >= 0) focusOn({ dof: copy * dofs.length + mark });
    if (isSolid) return turnWith(press);
    const vertex = frame.vertices[nearest(corners, pixel)];
    const mesh = vertex && editableMesh();
    if (!mesh) return;
    const drag = new VertexDrag(mesh, vertex.index);
    const write = dragWriter(mesh, drag);
    let hasMoved = false;
    const move = (dx: number, dy: number): void => {
      hasMoved ||= Math.hypot(dx, dy) > 3;
      if (!hasMoved) return;
      drag.moveTowards([vertex.at[0] + dx / scale, vertex.at[1] - dy / scale]);
      write();
    };
    setHeld(bounds);
    follow(press, move, () => {
      setHeld(undefined);
      endGesture();
    });
  };
  const count = copies * dofs.length;
  const onKeyDown = onArrows((across, down, { shiftKey }) =>
    shiftKey ? turnBy(20 * across, 20 * down) : focusOn({ dof: (chosen + across - down + count) % count }),
  );
  const ring = marks[chosen % dofs.length].at;
  return (
    <div
      ref={box}
      className={isSolid ? "dof-diagram turnable" : "dof-diagram"}
      data-point="cell-dofs"
      role="application"
      aria-label={`The cell's DOFs. The arrow keys choose one${isSolid ? ", and with Shift they turn the cell" : ""}.`}
      tabIndex={0}
      {...{ onPointerDown, onKeyDown }}
    >
      <svg aria-hidden>
        {isSolid ? (
          frame.edges.map((edge, i) => (
            <path
              key={i}
              className="wire"
              d={pathThrough(edge.map(toScreen))}
              opacity={0.6 + (0.25 * (seen(edge[0])[2] + seen(edge[1])[2])) / radius}
            />
          ))
        ) : (
          <path className="body" d={`${pathThrough(frame.edges.flat().map(toScreen))}Z`} />
        )}
        {!isSolid && corners.map(([cx, cy], i) => <circle key={i} className="corner" cx={cx} cy={cy} r={2.5} />)}
        <circle className="chosen" cx={ring[0]} cy={ring[1]} r={10.5 * size} />
        {marks
          .toSorted((a, b) => (isSolid ? a.depth - b.depth : 0))
          .map(({ index, name, path, colour, points, at, angle, depth }) => (
            <path
              key={index}
              className="dof"
              data-dof={index}
              d={path}
              fill={colour}
              opacity={isSolid ? 0.75 + 0.35 * depth : 1}
              transform={`translate(${at}) rotate(${points ? angle : 0}) scale(${size})`}
            >
              <title>{`DOF ${copy * dofs.length + index + 1}: ${name}`}</title>
            </path>
          ))}
      </svg>
    </div>
  );
}
