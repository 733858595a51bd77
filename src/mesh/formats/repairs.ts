// What tidying a file is alike in two and three dimensions.
import { formatCount, InputError } from "../../base/errors";
import type { AnyMesh } from "../volume/volume-mesh";
import type { RawMesh } from "./raw";

export interface ImportedMesh {
  mesh: AnyMesh;
  /** What was changed, a sentence each. */
  repairs: string[];
}

export class Repairs {
  readonly sentences: string[];

  constructor(notes: readonly string[] = []) {
    this.sentences = [...new Set(notes)];
  }

  note(sentence: string): void {
    this.sentences.push(sentence);
  }

  /** The sentence has # for the count, and (one|several) for the noun. */
  count(count: number, sentence: string): void {
    if (count > 0)
      this.note(sentence.replace("#", formatCount(count)).replace(/\((\w+)\|(\w+)\)/, count === 1 ? "$1" : "$2"));
  }

  /** Notes a box that is far from the size or the place that the examples assume. */
  noteRange(low: number[], high: number[]): void {
    const size = Math.max(...high.map((value, axis) => value - low[axis]));
    if (size <= 500 && size >= 2e-3 && Math.max(...[...low, ...high].map(Math.abs)) <= 500 * size) return;
    const [from, to] = [low, high].map((point) => `(${point.map((value) => Number(value.toPrecision(9))).join(", ")})`);
    this.note(`Kept the coordinates, which run from ${from} to ${to}: write formulas for that range.`);
  }
}

export function checkCoordinate(points: number[], vertex: number, axis: number): number {
  const value = points[3 * vertex + axis];
  if (Math.abs(value) < 1e30) return value;
  throw new InputError(`Vertex ${vertex + 1} (counting from 1) has the coordinate ${value}, and the limit is 1e30.`);
}

export function findBase({ points, cells, base }: RawMesh, repairs: Repairs): number {
  const count = points.length / 3;
  const firstMisfit = (first: number): number =>
    cells.findIndex((cell) =>
      cell.some((vertex) => !Number.isInteger(vertex) || vertex < first || vertex >= count + first),
    );
  const misfit = firstMisfit(base);
  if (misfit < 0) return base;
  if (firstMisfit(1 - base) < 0) {
    repairs.note(`Read the vertex numbers as counting from ${1 - base}, not from ${base}.`);
    return 1 - base;
  }
  const vertex = cells[misfit].find((number) => !Number.isInteger(number) || number < base || number >= count + base);
  throw new InputError(
    `Cell ${misfit + 1} (counting from 1) uses vertex ${vertex}, but the file has ${formatCount(count)} vertices, numbered from ${base}.`,
  );
}
