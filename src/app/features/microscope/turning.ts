// One direction of view for all of the microscope's pictures, so that they turn together.
import type { KeyboardEvent, PointerEvent } from "react";
import { create } from "zustand";
import { ARROWS } from "../../kit/viewport/use-pointer";
import { axesOf, type Direction, turned } from "../../kit/volume/orbit";

const START: Direction = { azimuth: 0.45, elevation: 0.5 };
export const FROM_ABOVE: Direction = { azimuth: 0, elevation: Math.PI / 2 };

export const useDirection = create<Direction>(() => START);

/** To the right, upwards and towards the viewer. A polyhedron stands as in the viewport, and a polygon lies on the floor. */
export const axesFor = (dimension: number, direction: Direction): number[][] =>
  axesOf(direction).map(([x, y, z]) => (dimension === 3 ? [x, y, z] : [x, -z, y]));

let gliding = 0;

export function turnBy(across: number, down: number): void {
  cancelAnimationFrame(gliding);
  useDirection.setState((direction) => turned(direction, across, down));
}

/** The shortest turn that brings an angle to within `slack` of another. */
function turnWithin(from: number, to: number, slack: number): number {
  const off = Math.atan2(Math.sin(to - from), Math.cos(to - from));
  return Math.sign(off) * Math.max(0, Math.abs(off) - slack);
}

/** Turns the view as little as will bring a side of a polygon to the back, where a peak hides nothing, or of a polyhedron to the front. */
export function turnToShow([x, y, z]: readonly number[]): void {
  const { azimuth, elevation } = useDirection.getState();
  const isSolid = z !== undefined;
  const across = turnWithin(azimuth, isSolid ? Math.atan2(x, z) : Math.atan2(-x, y), 0.7);
  const up = isSolid
    ? turnWithin(elevation, Math.atan2(y, Math.hypot(x, z)), 0.6)
    : Math.max(0, START.elevation / 2 - elevation);
  cancelAnimationFrame(gliding);
  if (Math.hypot(across, up) < 0.2) return;
  const start = performance.now();
  const duration = matchMedia("(prefers-reduced-motion: reduce)").matches ? 1 : 350;
  const step = (): void => {
    const share = Math.min(1, (performance.now() - start) / duration);
    const eased = share * (2 - share);
    useDirection.setState({ azimuth: azimuth + eased * across, elevation: elevation + eased * up });
    if (share < 1) gliding = requestAnimationFrame(step);
  };
  gliding = requestAnimationFrame(step);
}

/** Calls `onMove` with the pointer's offset from where it was pressed, until it is let go. */
export function follow(
  press: PointerEvent<HTMLElement>,
  onMove: (dx: number, dy: number) => void,
  onEnd?: () => void,
): void {
  const { currentTarget: target, clientX, clientY } = press;
  const listening = new AbortController();
  const end = (): void => {
    listening.abort();
    onEnd?.();
  };
  target.setPointerCapture(press.pointerId);
  addEventListener("pointermove", (event) => onMove(event.clientX - clientX, event.clientY - clientY), listening);
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, end, listening);
}

export function turnWith(press: PointerEvent<HTMLElement>): void {
  let last = [0, 0];
  follow(press, (dx, dy) => {
    turnBy(dx - last[0], dy - last[1]);
    last = [dx, dy];
  });
}

/** A key handler that takes the arrow keys for itself. */
export const onArrows =
  (act: (across: number, down: number, event: KeyboardEvent) => void) =>
  (event: KeyboardEvent): void => {
    if (!Object.hasOwn(ARROWS, event.key)) return;
    event.preventDefault();
    act(...ARROWS[event.key], event);
  };

export const TURNING = {
  onPointerDown: turnWith,
  onKeyDown: onArrows((across, down) => turnBy(20 * across, 20 * down)),
  onDoubleClick: (): void => useDirection.setState(START),
};
