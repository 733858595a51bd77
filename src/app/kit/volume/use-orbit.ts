// Turns mouse, touch and keys into moves of the camera, a cursor and clicks.
import { type HTMLAttributes, type PointerEvent, useRef, useState } from "react";
import { length, type Point } from "../../../mesh/plane/geometry";
import { ARROWS, pixelOf, SLACK } from "../viewport/use-pointer";
import { type Orbit, type OrbitCamera, turned } from "./orbit";

export function useOrbit(
  orbit: Orbit,
  onCamera: (camera: OrbitCamera) => void,
  onClick: (pixel: Point) => void,
): { cursor?: Point; isByKeys: boolean; handlers: HTMLAttributes<HTMLDivElement> } {
  const pointers = useRef(new Map<number, Point>());
  const press = useRef({ travelled: 0, pans: false });
  const [{ cursor, isByKeys = false }, setPointing] = useState<{ cursor?: Point; isByKeys?: boolean }>({});

  const lift = (event: PointerEvent<HTMLDivElement>): void => {
    const isLast = pointers.current.delete(event.pointerId) && pointers.current.size === 0;
    if (!isLast || event.type === "pointercancel" || event.button !== 0 || press.current.travelled >= SLACK) return;
    onClick(pixelOf(event));
  };
  const handlers: HTMLAttributes<HTMLDivElement> = {
    onPointerDown(event) {
      event.currentTarget.setPointerCapture(event.pointerId);
      pointers.current.set(event.pointerId, pixelOf(event));
      press.current = { travelled: pointers.current.size > 1 ? SLACK : 0, pans: event.button !== 0 || event.shiftKey };
    },
    onPointerMove(event) {
      const pixel = pixelOf(event);
      const before = pointers.current.get(event.pointerId);
      setPointing({ cursor: before ? undefined : pixel });
      if (!before) return;
      pointers.current.set(event.pointerId, pixel);
      const other = [...pointers.current].find(([id]) => id !== event.pointerId)?.[1];
      const [dx, dy] = [pixel[0] - before[0], pixel[1] - before[1]];
      press.current.travelled += length(dx, dy);
      if (!other) return onCamera(press.current.pans ? orbit.moved([dx, dy]) : turned(orbit.camera, dx, dy));
      const [was, is] = [before, pixel].map(([x, y]) => Math.max(1, length(x - other[0], y - other[1])));
      onCamera(orbit.moved([dx / 2, dy / 2], is / was, [(before[0] + other[0]) / 2, (before[1] + other[1]) / 2]));
    },
    onPointerUp: lift,
    onPointerCancel: lift,
    onPointerLeave: () => setPointing({}),
    onBlur: () => setPointing({}),
    onContextMenu: (event) => event.preventDefault(),
    onWheel: (event) =>
      onCamera(orbit.moved([0, 0], Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.0015 : 0.04)), pixelOf(event))),
    onKeyDown(event) {
      const arrow = ARROWS[event.key];
      const at = cursor ?? orbit.toScreen([0, 0, 0]);
      if (arrow && event.altKey) onCamera(orbit.moved([-30 * arrow[0], -30 * arrow[1]]));
      else if (arrow && event.shiftKey)
        setPointing({ cursor: [at[0] + 12 * arrow[0], at[1] + 12 * arrow[1]], isByKeys: true });
      else if (arrow) onCamera(turned(orbit.camera, 20 * arrow[0], 20 * arrow[1]));
      else if (["+", "=", "-"].includes(event.key)) onCamera(orbit.moved([0, 0], event.key === "-" ? 0.8 : 1.25, at));
      else if (event.key === " ") onClick(at);
      else return;
      event.preventDefault();
    },
  };
  return { cursor, isByKeys, handlers };
}
