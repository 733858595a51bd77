import {
  boundingBox,
  boxSize,
  contains,
  crossing,
  gather,
  isSound,
  type Point,
  pointAt,
  type Segment,
} from "../geometry";
import { boundaryEnds, cellCount, type Mesh, polygonOf, verticesOf } from "../mesh";

/** Moves one vertex as far towards the pointer as it can go without tangling a cell or running into the boundary. */
export class VertexDrag {
  position: Point;
  /** The cells at the vertex. */
  readonly cells: number[] = [];
  private readonly points: Float64Array;
  private readonly margin: number;
  /** The boundary edges at the vertex, and, if there are any, all the others. */
  private readonly moving: [number, number][] = [];
  private readonly obstacles: [number, number][] = [];

  constructor(
    private readonly mesh: Mesh,
    readonly vertex: number,
  ) {
    this.points = mesh.points.slice();
    this.position = pointAt(mesh.points, vertex);
    for (let cell = 0, at = mesh.cellVertices.indexOf(vertex); at >= 0 && cell < cellCount(mesh); cell++) {
      if (at >= mesh.cellOffsets[cell + 1]) continue;
      this.cells.push(cell);
      at = mesh.cellVertices.indexOf(vertex, at + 1);
    }
    const edges = Array.from(mesh.boundaryEdges, (edge) => boundaryEnds(mesh, edge));
    if (edges.some((ends) => ends.includes(vertex)))
      for (const ends of edges) (ends.includes(vertex) ? this.moving : this.obstacles).push(ends);
    this.margin =
      [1e-3, 1e-6].find((margin) => this.cells.every((cell) => isSound(polygonOf(mesh, cell), margin))) ?? 1e-12;
  }

  get isOnBoundary(): boolean {
    return this.moving.length > 0;
  }

  /** The vertex's cells as they are now. */
  get polygons(): number[][] {
    return this.cells.map((cell) => gather(this.points, verticesOf(this.mesh, cell)));
  }

  /** Returns whether the vertex got all the way. */
  moveTowards([x, y]: Point): boolean {
    const [fromX, fromY] = this.position;
    const along = (t: number): Point => (t === 1 ? [x, y] : [fromX + t * (x - fromX), fromY + t * (y - fromY)]);
    let reached = this.allows(along(1)) ? 1 : 0;
    for (let step = 0.5; reached < 1 && step > 0.002; step /= 2)
      if (this.allows(along(reached + step))) reached += step;
    this.position = along(reached);
    this.points.set(this.position, 2 * this.vertex);
    return reached === 1;
  }

  private allows(position: Point): boolean {
    const { points, mesh } = this;
    points.set(position, 2 * this.vertex);
    const { polygons } = this;
    // A side far shorter than the margin passes for a point, so an edge of no length needs its own test.
    const isCrowded = (polygon: number[]): boolean => {
      const reach = 1e-9 * boxSize(boundingBox(polygon));
      return (
        polygon.filter(
          (value, i) => i % 2 === 0 && Math.abs(value - position[0]) + Math.abs(polygon[i + 1] - position[1]) <= reach,
        ).length > 1
      );
    };
    if (!polygons.every((polygon) => isSound(polygon, this.margin) && !isCrowded(polygon))) return false;
    const own = new Set(this.cells.flatMap((cell) => [...verticesOf(mesh, cell)]));
    return this.obstacles.every((ends) => {
      const segment = gather(points, ends) as Segment;
      if (this.moving.some((edge) => crossing(gather(points, edge) as Segment, segment))) return false;
      // The middle of an edge tells whether it is covered, as its ends may be shared with the vertex's cells.
      return (
        ends.every((end) => own.has(end)) ||
        !polygons.some((polygon) =>
          contains(
            polygon,
            (segment[0] + segment[2]) / 2 + 1e-7 * (segment[1] - segment[3]),
            (segment[1] + segment[3]) / 2 + 1e-7 * (segment[2] - segment[0]),
          ),
        )
      );
    });
  }
}
