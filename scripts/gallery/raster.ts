// A small depth-buffered rasteriser, since the build has neither a browser nor a graphics card.
import { boundingBox } from "../../src/mesh/plane/geometry";

export const WIDTH = 360;
export const HEIGHT = 270;
/** Samples along each side of a pixel. */
const FINE = 2;
const MARGIN = 10;
const [COLUMNS, ROWS] = [FINE * WIDTH, FINE * HEIGHT];

/** To the right, down, and towards the viewer, all in one unit. */
export type Place = [x: number, y: number, depth: number];
export type Colour = readonly number[];

export class Raster {
  private readonly colours = new Uint8ClampedArray(3 * COLUMNS * ROWS);
  private readonly depths = new Float32Array(COLUMNS * ROWS).fill(-Infinity);
  /** An edge comes once from each of its cells, and is inked once. */
  private readonly isInked = new Uint8Array(COLUMNS * ROWS);
  private readonly scale: number;
  private readonly middle: number[];

  /** Frames the given places. */
  constructor(places: readonly Place[]) {
    const [left, top, right, bottom] = boundingBox(places.flatMap(([x, y]) => [x, y]));
    this.scale = FINE * Math.min((WIDTH - 2 * MARGIN) / (right - left), (HEIGHT - 2 * MARGIN) / (bottom - top));
    this.middle = [(left + right) / 2, (top + bottom) / 2];
  }

  /** The pixels in a unit of length. */
  get pixelsPerUnit(): number {
    return this.scale / FINE;
  }

  private toSamples([x, y, depth]: Place): Place {
    const { scale, middle } = this;
    // Off centre, so that no sample falls into the rounding gap along a line of symmetry.
    return [COLUMNS / 2 + 0.3 + scale * (x - middle[0]), ROWS / 2 + 0.3 + scale * (y - middle[1]), scale * depth];
  }

  /** The value is interpolated between the corners, and then coloured. */
  triangle(corners: Place[], values: number[], colourOf: (value: number) => Colour): void {
    const [[ax, ay, az], [bx, by, bz], [cx, cy, cz]] = corners.map((corner) => this.toSamples(corner));
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    const [right, bottom] = [Math.min(COLUMNS - 1, Math.max(ax, bx, cx)), Math.min(ROWS - 1, Math.max(ay, by, cy))];
    for (let y = Math.max(0, Math.ceil(Math.min(ay, by, cy))); y <= bottom; y++) {
      for (let x = Math.max(0, Math.ceil(Math.min(ax, bx, cx))); x <= right; x++) {
        const b = ((x - ax) * (cy - ay) - (cx - ax) * (y - ay)) / area;
        const c = ((bx - ax) * (y - ay) - (x - ax) * (by - ay)) / area;
        const a = 1 - b - c;
        const depth = a * az + b * bz + c * cz;
        if (!(Math.min(a, b, c) > -1e-4 && depth >= this.depths[y * COLUMNS + x])) continue;
        this.depths[y * COLUMNS + x] = depth;
        this.colours.set(colourOf(a * values[0] + b * values[1] + c * values[2]), 3 * (y * COLUMNS + x));
      }
    }
  }

  /** A line, `width` samples wide, on what is drawn already. `inkOn` gives its colour and opacity on a colour. */
  line(from: Place, to: Place, inkOn: (under: Colour) => Colour, width = 1): void {
    const [start, end] = [this.toSamples(from), this.toSamples(to)];
    const steps = Math.ceil(Math.max(Math.abs(end[0] - start[0]), Math.abs(end[1] - start[1])));
    const across = Math.abs(end[0] - start[0]) > Math.abs(end[1] - start[1]) ? COLUMNS : 1;
    for (let k = 0; k < width * steps; k++) {
      const [x, y, depth] = start.map((at, axis) => at + (Math.floor(k / width) / steps) * (end[axis] - at));
      const sample = Math.round(y) * COLUMNS + Math.round(x) + across * (k % width);
      if (x < 0 || x > COLUMNS - 1 || !(depth + 2 * FINE > this.depths[sample])) continue;
      if (this.isInked[sample]) continue;
      this.isInked[sample] = 1;
      const under = [...this.colours.subarray(3 * sample, 3 * sample + 3)];
      const ink = inkOn(under);
      this.colours.set(
        under.map((level, i) => level + ink[3] * (ink[i] - level)),
        3 * sample,
      );
    }
  }

  /** RGBA bytes, transparent where nothing is drawn, so that one picture serves both themes. */
  pixels(): Uint8Array {
    const pixels = new Uint8Array(4 * WIDTH * HEIGHT);
    for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
      const corner = FINE * (Math.floor(pixel / WIDTH) * COLUMNS + (pixel % WIDTH));
      const sum = [0, 0, 0];
      let covered = 0;
      for (let k = 0; k < FINE * FINE; k++) {
        const sample = corner + Math.floor(k / FINE) * COLUMNS + (k % FINE);
        if (this.depths[sample] === -Infinity) continue;
        covered++;
        for (let i = 0; i < 3; i++) sum[i] += this.colours[3 * sample + i];
      }
      if (covered > 0) pixels.set([...sum.map((level) => level / covered), (255 * covered) / FINE ** 2], 4 * pixel);
    }
    return pixels;
  }
}
