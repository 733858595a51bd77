import { cubeFaces } from "./shapes";
import { type Bounds, byAxis, type Vector } from "./space";

/** A convex polyhedron that planes cut down. Vertices that are cut off stay in `points`. */
export class Convex {
  readonly points: number[];
  faces = cubeFaces([0, 1, 2, 3, 4, 5, 6, 7]);
  /** Beside each face, the label of the plane that made it, or −1 for the box. */
  labels = [-1, -1, -1, -1, -1, -1];
  vertices = [0, 1, 2, 3, 4, 5, 6, 7];

  constructor(
    { low, high }: Bounds,
    private readonly tolerance: number,
  ) {
    this.points = this.vertices.flatMap((corner) => byAxis((axis) => ((corner >> axis) & 1 ? high : low)[axis]));
  }

  /** Keeps the side where normal · x ≤ offset, for a unit normal, and tells whether anything went. */
  cut([nx, ny, nz]: Vector, offset: number, label = -1): boolean {
    const { points, tolerance } = this;
    const heightOf = (vertex: number): number => {
      const height = nx * points[3 * vertex] + ny * points[3 * vertex + 1] + nz * points[3 * vertex + 2] - offset;
      return Math.abs(height) <= tolerance ? 0 : height;
    };
    if (!this.vertices.some((vertex) => heightOf(vertex) > 0)) return false;
    const kept = this.vertices.filter((vertex) => heightOf(vertex) <= 0);
    const crossings = new Map<number, number>();
    const stride = points.length;
    const crossing = (inside: number, outside: number): number => {
      if (heightOf(inside) === 0) return inside;
      let vertex = crossings.get(inside * stride + outside);
      if (vertex !== undefined) return vertex;
      const share = heightOf(inside) / (heightOf(inside) - heightOf(outside));
      vertex = points.length / 3;
      for (let axis = 0; axis < 3; axis++)
        points.push(points[3 * inside + axis] + share * (points[3 * outside + axis] - points[3 * inside + axis]));
      crossings.set(inside * stride + outside, vertex);
      kept.push(vertex);
      return vertex;
    };

    const faces: number[][] = [];
    const labels: number[] = [];
    const nextOnCap = new Map<number, number>();
    for (let face = 0; face < this.faces.length; face++) {
      let loop = this.faces[face];
      if (loop.some((vertex) => heightOf(vertex) > 0)) {
        const whole = loop;
        let [exit, entry] = [-1, -1];
        loop = [];
        for (let i = 0; i < whole.length; i++) {
          const from = whole[i];
          const to = whole[(i + 1) % whole.length];
          const isInside = heightOf(from) <= 0;
          if (isInside) loop.push(from);
          if (isInside === heightOf(to) <= 0) continue;
          if (isInside) exit = crossing(from, to);
          else entry = crossing(to, from);
          const vertex = isInside ? exit : entry;
          if (vertex !== from && vertex !== to) loop.push(vertex);
        }
        if (entry !== exit) nextOnCap.set(entry, exit);
      }
      if (loop.length < 3) continue;
      faces.push(loop);
      labels.push(this.labels[face]);
    }
    const cap = [...nextOnCap.keys()];
    for (let i = 1; i < cap.length; i++) cap[i] = nextOnCap.get(cap[i - 1]) ?? cap[0];
    if (cap.length > 2) {
      faces.push(cap);
      labels.push(label);
    }
    [this.faces, this.labels, this.vertices] = [faces, labels, kept];
    return true;
  }
}
