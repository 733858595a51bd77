// Turns mouse, touch and keys into calls of the editor, and into moves of the camera.
import { type HTMLAttributes, type PointerEvent, useEffect, useRef } from "react";
import { length, type Point } from "../../../mesh/plane/geometry";
import { editor, useSketch } from "../editing/editor";
import { useUi } from "../state/ui-store";
import { orbitBy, panBy } from "./camera";
import type { Stage } from "./stage";

export const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** A press that moves less than this many pixels is a click. */
export const SLACK = 4;

export function pixelOf(event: { clientX: number; clientY: number; currentTarget: Element }): Point {
  const { left, top } = event.currentTarget.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** Chromium takes a quick stroke for a fling even where nothing scrolls, and spends the next tap on stopping it. */
function preventFlings(): () => void {
  const prevent = (event: TouchEvent): void => {
    if (event.cancelable && (event.target as Element).closest(".surface")) event.preventDefault();
  };
  document.addEventListener("touchmove", prevent, { passive: false });
  return () => document.removeEventListener("touchmove", prevent);
}

/** Unless it `edits`, a pointer moves only the camera and the readout. */
export function usePointer(stage: Stage | undefined, edits = true): HTMLAttributes<HTMLDivElement> {
  const pointers = useRef(new Map<number, Point>());
  /** Set while a press moves the camera and not the editor. */
  const camera = useRef<{ travelled: number; pans: boolean }>(undefined);
  useEffect(preventFlings, []);
  if (!stage) return {};

  const centre: Point = [stage.projection.width / 2, stage.projection.height / 2];
  const pinch = (from: Point, to: Point, other: Point): void => {
    panBy((to[0] - from[0]) / 2, (to[1] - from[1]) / 2);
    const factor = length(to[0] - other[0], to[1] - other[1]) / length(from[0] - other[0], from[1] - other[1]);
    if (factor > 0 && factor < Infinity)
      stage.projection.zoomAbout([(to[0] + other[0]) / 2, (to[1] + other[1]) / 2], factor);
  };
  const lift = (event: PointerEvent<HTMLDivElement>): void => {
    if (!pointers.current.delete(event.pointerId) || pointers.current.size > 0) return;
    if (event.type === "pointercancel") editor.interrupt();
    else if (!camera.current) editor.release(stage);
    else if (edits && camera.current.travelled < SLACK && event.button === 0) editor.click(stage, pixelOf(event));
    camera.current = undefined;
  };
  return {
    onPointerDown(event) {
      const pixel = pixelOf(event);
      event.currentTarget.setPointerCapture(event.pointerId);
      pointers.current.set(event.pointerId, pixel);
      useUi.setState({ hasInteracted: true });
      if (pointers.current.size > 1) {
        editor.interrupt();
        camera.current = { travelled: SLACK, pans: true };
      } else if (event.button !== 0 || !edits || !editor.press(stage, pixel, event.pointerType === "touch")) {
        camera.current = { travelled: 0, pans: event.button !== 0 || event.shiftKey || !stage.display.heights };
      }
    },
    onPointerMove(event) {
      const pixel = pixelOf(event);
      const before = pointers.current.get(event.pointerId);
      if (before) pointers.current.set(event.pointerId, pixel);
      if (!before || !camera.current) return edits ? editor.move(stage, pixel) : useSketch.setState({ cursor: pixel });
      const other = [...pointers.current].find(([id]) => id !== event.pointerId)?.[1];
      const [dx, dy] = [pixel[0] - before[0], pixel[1] - before[1]];
      camera.current.travelled += length(dx, dy);
      if (other) pinch(before, pixel, other);
      else (camera.current.pans ? panBy : orbitBy)(dx, dy);
    },
    onFocus({ currentTarget }) {
      const isKeyed = edits && currentTarget.matches(":focus-visible");
      if (isKeyed && !stage.display.heights && !useSketch.getState().cursor) editor.move(stage, centre, true);
    },
    onPointerUp: lift,
    onPointerCancel: lift,
    onPointerLeave: () => useSketch.setState({ cursor: undefined }),
    onDoubleClick: () => editor.finish(),
    onContextMenu: (event) => event.preventDefault(),
    onWheel: (event) =>
      stage.projection.zoomAbout(pixelOf(event), Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.0015 : 0.04))),
    onKeyDown(event) {
      const { cursor = centre, isPressed } = useSketch.getState();
      const arrow = ARROWS[event.key];
      if (arrow && event.altKey) panBy(-30 * arrow[0], -30 * arrow[1]);
      else if (arrow && stage.display.heights) orbitBy(20 * arrow[0], 20 * arrow[1]);
      else if (arrow)
        editor.move(stage, cursor.map((at, axis) => at + arrow[axis] * (event.shiftKey ? 2 : 12)) as Point, true);
      else if (event.key === "+" || event.key === "=" || event.key === "-")
        stage.projection.zoomAbout(cursor, event.key === "-" ? 0.8 : 1.25);
      else if (event.key === "Enter") editor.finish();
      else if (event.key !== " ") return;
      else if (isPressed) editor.release(stage);
      else editor.pressKey(stage, cursor);
      event.preventDefault();
    },
  };
}
