import type { Point } from "../../../mesh/plane/geometry";
import { byAxis, cross, dot, plus, scaled, type Vector } from "../../../mesh/volume/space";
import type { View } from "../../../scene/schema";

export type OrbitCamera = NonNullable<View["camera"]>;

export type Direction = Pick<OrbitCamera, "azimuth" | "elevation">;

export const HOME: OrbitCamera = { azimuth: 0.6, elevation: 0.4, zoom: 1, pan: [0, 0] };
/** Pixels kept free for the colour bar below, and all round. */
const MARGIN = { bar: 48, side: 14 };

/** The directions in space of the screen's right and up, and towards the viewer. y is up, as in the plane. */
export function axesOf({ azimuth, elevation }: Direction): [right: Vector, up: Vector, towards: Vector] {
  const right: Vector = [Math.cos(azimuth), 0, -Math.sin(azimuth)];
  const towards: Vector = [
    Math.sin(azimuth) * Math.cos(elevation),
    Math.sin(elevation),
    Math.cos(azimuth) * Math.cos(elevation),
  ];
  return [right, cross(towards, right), towards];
}

/** After a drag by some pixels. */
export const turned = <D extends Direction>(from: D, dx: number, dy: number): D => ({
  ...from,
  azimuth: (from.azimuth - 0.008 * dx) % (2 * Math.PI),
  elevation: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, from.elevation + 0.008 * dy)),
});

/** An orthographic view of a box about the origin. The pan is in units of the mesh's size, so a link fits any screen. */
export class Orbit {
  readonly axes: ReturnType<typeof axesOf>;
  readonly pixelsPerUnit: number;
  private readonly anchor: Point;

  constructor(
    readonly camera: OrbitCamera,
    readonly width: number,
    readonly height: number,
    private readonly extent: Vector,
  ) {
    this.axes = axesOf(camera);
    // The box is fitted as it stands at first, so that it keeps its size while it turns.
    const [across, up] = axesOf(HOME).map((axis) =>
      dot(
        extent,
        byAxis((i) => Math.abs(axis[i])),
      ),
    );
    const fit = Math.min((width - 2 * MARGIN.side) / across, (height - MARGIN.bar - 2 * MARGIN.side) / up);
    this.pixelsPerUnit = camera.zoom * Math.max(10, 0.94 * fit);
    this.anchor = [
      width / 2 + camera.pan[0] * this.pixelsPerUnit,
      (height - MARGIN.bar) / 2 - camera.pan[1] * this.pixelsPerUnit,
    ];
  }

  toScreen(point: Vector): Point {
    const [right, up] = this.axes;
    return [
      this.anchor[0] + this.pixelsPerUnit * dot(point, right),
      this.anchor[1] - this.pixelsPerUnit * dot(point, up),
    ];
  }

  /** The point under a pixel, in the plane through the origin that faces the viewer. */
  fromScreen([x, y]: Point): Vector {
    const [right, up] = this.axes;
    return scaled(plus(scaled(right, x - this.anchor[0]), up, this.anchor[1] - y), 1 / this.pixelsPerUnit);
  }

  /** By rows: to pixels from the canvas's middle, with a depth within ±900. */
  get matrix(): number[] {
    const [right, up, towards] = this.axes;
    return [
      ...scaled(right, this.pixelsPerUnit),
      this.anchor[0] - this.width / 2,
      ...scaled(up, this.pixelsPerUnit),
      this.height / 2 - this.anchor[1],
      ...scaled(towards, this.depthPerUnit),
      0,
      0,
      0,
      0,
      1,
    ];
  }

  get depthPerUnit(): number {
    return 900 / Math.hypot(...this.extent);
  }

  /** Zooms about a pixel, and then pans by some pixels. */
  moved([dx, dy]: Point, factor = 1, [x, y] = this.anchor): OrbitCamera {
    const { pan, zoom: before } = this.camera;
    const zoom = Math.max(0.2, Math.min(200, before * factor));
    const [old, next] = [1 / this.pixelsPerUnit, before / zoom / this.pixelsPerUnit];
    const [fromX, fromY] = [x - this.width / 2, y - (this.height - MARGIN.bar) / 2];
    return {
      ...this.camera,
      zoom,
      pan: [pan[0] + fromX * (next - old) + dx * next, pan[1] - fromY * (next - old) - dy * next],
    };
  }
}
