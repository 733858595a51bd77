// One direction of view for all of the microscope's pictures, so that they turn together.
import type { KeyboardEvent, PointerEvent } from "react";
import { create } from "zustand";

export interface Orbit {
  yaw: number;
  /** Above the floor. */
  pitch: number;
}

const START: Orbit = { yaw: -0.45, pitch: 0.5 };
export const FROM_ABOVE: Orbit = { yaw: 0, pitch: Math.PI / 2 };

export const useOrbit = create<Orbit>(() => START);

let gliding = 0;

export function turnBy(across: number, down: number): void {
  cancelAnimationFrame(gliding);
  useOrbit.setState(({ yaw, pitch }) => ({
    yaw: yaw + across / 80,
    pitch: Math.min(Math.PI / 2, Math.max(-0.6, pitch + down / 120)),
  }));
}

/** Turns the view as little as will bring a direction in the plane to the back, where a peak hides nothing. */
export function turnToBack(x: number, y: number): void {
  const { yaw } = useOrbit.getState();
  const fromBack = Math.atan2(y, x) + yaw - Math.PI / 2;
  const off = Math.atan2(Math.sin(fromBack), Math.cos(fromBack));
  if (Math.abs(off) <= 1) return;
  const start = performance.now();
  const duration = matchMedia("(prefers-reduced-motion: reduce)").matches ? 1 : 350;
  const step = (): void => {
    const share = Math.min(1, (performance.now() - start) / duration);
    useOrbit.setState({ yaw: yaw + share * (2 - share) * (0.7 * Math.sign(off) - off) });
    if (share < 1) gliding = requestAnimationFrame(step);
  };
  cancelAnimationFrame(gliding);
  gliding = requestAnimationFrame(step);
}

/** The rows that take a point to the right, upwards and towards the viewer. */
export function axesOf({ yaw, pitch }: Orbit): number[][] {
  const [c, s] = [Math.cos(yaw), Math.sin(yaw)];
  return [
    [c, -s, 0],
    [s * Math.sin(pitch), c * Math.sin(pitch), Math.cos(pitch)],
    [-s * Math.cos(pitch), -c * Math.cos(pitch), Math.sin(pitch)],
  ];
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

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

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
  onKeyDown: onArrows((across, down) => turnBy(16 * across, 16 * down)),
  onDoubleClick: (): void => useOrbit.setState(START),
};
