import { Borders } from "../../domain/borders";
import { type Domain, segmentsOf } from "../../domain/domain";
import { Outline } from "../../spatial";
import type { Cut } from "../edit/cut";
import { type Box, boundingBox, length, type Segment, signedArea } from "../geometry";

/** A domain with its arcs made straight for one cell size, ready for queries. */
export class Shape {
  /** The sides of the outline. */
  readonly sides: Required<Cut>[];
  readonly polygons: number[][];
  readonly box: Box;
  readonly area: number;
  /** The sides in pieces of about one cell, whose boxes hug the outline. A slit is there once in each direction. */
  readonly pieces: Outline;
  /** Of a domain of shapes. */
  readonly borders?: Borders;

  constructor(
    readonly domain: Domain,
    readonly cellSize: number,
  ) {
    const loops = domain.loops.map((loop) => segmentsOf(loop, cellSize / 2));
    this.sides = loops.flat();
    this.polygons = loops.map((loop) => loop.flatMap(({ segment }) => segment.slice(0, 2)));
    this.box = boundingBox(this.polygons.flat());
    this.area = this.polygons.reduce((area, polygon) => area + signedArea(polygon), 0);
    this.borders = domain.borders && new Borders(domain.borders);
    const { slit } = domain;
    const segments = this.sides.map(({ segment }) => segment);
    if (slit) segments.push(slit, [slit[2], slit[3], slit[0], slit[1]]);
    this.pieces = new Outline(segments.flatMap((segment) => divide(segment, cellSize)));
  }

  contains(x: number, y: number): boolean {
    return this.borders ? !!this.borders.regionAt([x, y]) : this.pieces.winding(x, y) !== 0;
  }
}

function divide([ax, ay, bx, by]: Segment, size: number): Segment[] {
  const count = Math.min(4096, Math.ceil(length(bx - ax, by - ay) / size));
  const x = (k: number): number => (k === count ? bx : ax + ((bx - ax) * k) / count);
  const y = (k: number): number => (k === count ? by : ay + ((by - ay) * k) / count);
  return Array.from({ length: count }, (_, k) => [x(k), y(k), x(k + 1), y(k + 1)]);
}
