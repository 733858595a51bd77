import { create } from "zustand";
import { type Box, boundingBox, boxSize, type Point } from "../../../mesh/plane/geometry";
import type { Picture } from "../../../picture/live";
import type { Surface } from "../../../picture/picture";

export interface Camera {
  /** The part of the plane that fills the view at zoom 1. */
  frame: Box;
  zoom: number;
  /** In sizes of the frame as it is fitted, so that any window shows the same place. */
  pan: Point;
  azimuth: number;
  elevation: number;
}

export const HOME = { zoom: 1, pan: [0, 0] as Point, azimuth: -0.5, elevation: 0.55 };

export const useCamera = create<Camera>(() => ({ frame: [0, 0, 1, 1], ...HOME }));

export const resetCamera = (frame = useCamera.getState().frame): void => useCamera.setState({ frame, ...HOME });

export const frameOf = ({ mesh, surface }: Picture): Box => surface.window ?? boundingBox(mesh.points);

/** The span of a lifted field, as a share of the domain's size. */
export const RELIEF = 0.42;
/** Pixels kept free for the colour bar below. */
const BAR_HEIGHT = 48;

/** Pixels kept free on the left and right, and above and below, for the sides' symbols and the axes. */
const marginsOf = (width: number, height: number): Point => [Math.min(44, width / 16), height > 480 ? 26 : 12];

/** An orthographic view: between the plane, with a height from −½ to ½, and pixels from the top left. */
export class Projection {
  readonly pixelsPerUnit: number;
  /** The frame's size in pixels at zoom 1. */
  readonly fittedSize: number;
  readonly azimuth: number;
  private readonly centre: Point;
  private readonly anchor: Point;
  private readonly turn: Point;
  private readonly tilt: Point;
  private readonly relief: number;

  constructor(
    { frame, zoom, pan, azimuth, elevation }: Camera,
    readonly width: number,
    readonly height: number,
    { isLifted = false, isDeformed = false } = {},
  ) {
    const [across, up] = [frame[2] - frame[0], frame[3] - frame[1]];
    this.azimuth = azimuth;
    this.relief = RELIEF * boxSize(frame);
    // A lifted surface is fitted as it stands at first, so that it keeps its size while it turns.
    const [cos, sin] = [Math.cos(HOME.azimuth), -Math.sin(HOME.azimuth)];
    const depth = (sin * across + cos * up) * Math.sin(HOME.elevation) + this.relief * Math.cos(HOME.elevation);
    const room = isDeformed ? 0.12 * boxSize(frame) : 0;
    const span = isLifted ? [cos * across + sin * up, 0.94 * depth] : [across + room, up + room];
    const [side, end] = marginsOf(width, height);
    this.pixelsPerUnit =
      zoom * Math.min(Math.max(40, width - 2 * side) / span[0], Math.max(40, height - BAR_HEIGHT - 2 * end) / span[1]);
    this.fittedSize = (this.pixelsPerUnit / zoom) * boxSize(frame);
    this.centre = [(frame[0] + frame[2]) / 2, (frame[1] + frame[3]) / 2];
    this.anchor = [width / 2 + pan[0] * this.fittedSize, (height - BAR_HEIGHT) / 2 + pan[1] * this.fittedSize];
    this.turn = isLifted ? [Math.cos(azimuth), Math.sin(azimuth)] : [1, 0];
    this.tilt = isLifted ? [Math.cos(elevation), Math.sin(elevation)] : [0, 1];
  }

  toScreen(x: number, y: number, height = 0): Point {
    const [cos, sin] = this.turn;
    const [u, v] = [x - this.centre[0], y - this.centre[1]];
    const up = (sin * u + cos * v) * this.tilt[1] + height * this.relief * this.tilt[0];
    return [this.anchor[0] + this.pixelsPerUnit * (cos * u - sin * v), this.anchor[1] - this.pixelsPerUnit * up];
  }

  /** The point at a given height that lies under a pixel. */
  toPlane([px, py]: Point, height = 0): Point {
    const [cos, sin] = this.turn;
    const across = (px - this.anchor[0]) / this.pixelsPerUnit;
    const away = ((this.anchor[1] - py) / this.pixelsPerUnit - height * this.relief * this.tilt[0]) / this.tilt[1];
    return [this.centre[0] + cos * across + sin * away, this.centre[1] - sin * across + cos * away];
  }

  /** The matrix, by rows, from a surface's coordinates and height to pixels from the view's middle, y up, and depth. */
  matrixFor({ origin, size }: Surface): number[] {
    const image = (x: number, y: number, height: number): number[] => {
      const [px, py] = this.toScreen(origin[0] + size * x, origin[1] + size * y, height);
      const away = this.turn[1] * x + this.turn[0] * y;
      return [px - this.width / 2, this.height / 2 - py, 100 * (RELIEF * height * this.tilt[1] - away * this.tilt[0])];
    };
    const [base, ...axes] = [image(0, 0, 0), image(1, 0, 0), image(0, 1, 0), image(0, 0, 1)];
    return [...base.flatMap((shift, row) => [...axes.map((axis) => axis[row] - shift), shift]), 0, 0, 0, 1];
  }

  /** Zooms so that what is under the pixel stays there. */
  zoomAbout([px, py]: Point, wanted: number): void {
    useCamera.setState(({ zoom, pan }) => {
      const factor = Math.min(2000, Math.max(0.25, zoom * wanted)) / zoom;
      const home = [this.width / 2, (this.height - BAR_HEIGHT) / 2];
      return {
        zoom: zoom * factor,
        pan: [px, py].map(
          (at, axis) => ((at - home[axis]) / this.fittedSize) * (1 - factor) + pan[axis] * factor,
        ) as Point,
      };
    });
  }
}

let fittedSize = 1;

/** The live view tells how many pixels make a unit of pan. */
export function measurePanBy(projection: Projection): void {
  fittedSize = projection.fittedSize;
}

/** In pixels. */
export const panBy = (dx: number, dy: number): void =>
  useCamera.setState(({ pan }) => ({ pan: [pan[0] + dx / fittedSize, pan[1] + dy / fittedSize] }));

export const orbitBy = (dx: number, dy: number): void =>
  useCamera.setState(({ azimuth, elevation }) => ({
    azimuth: azimuth + dx / 160,
    elevation: Math.min(Math.PI / 2, Math.max(0.08, elevation + dy / 160)),
  }));

/** How far a box is from the frame, in its own size. */
export const distanceFrom = (frame: Box, box: Box): number =>
  Math.max(...frame.map((side, i) => Math.abs(side - box[i]))) / boxSize(box);
