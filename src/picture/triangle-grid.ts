import { type Box, boundingBox } from "../mesh/plane/geometry";

/** A square grid over a box. Bucket b lists triangles[starts[b] .. starts[b + 1]): all that may reach into it. */
export interface TriangleGrid {
  box: Box;
  side: number;
  starts: Int32Array;
  triangles: Int32Array;
}

export function gridOfTriangles(p: Float32Array, corners: Uint32Array): TriangleGrid {
  const count = corners.length / 3;
  const box = boundingBox(p);
  const side = Math.min(160, Math.ceil(Math.sqrt(count / 8)));
  const [columns, rows] = [0, 1].map((axis) => {
    const steps = new Uint8Array(p.length / 2);
    const scale = (side - 1e-6) / (box[axis + 2] - box[axis]);
    for (let i = 0; i < steps.length; i++) steps[i] = scale * (p[2 * i + axis] - box[axis]);
    return steps;
  });
  // The first pass counts each bucket's triangles, and the second files them.
  const starts = new Int32Array(side * side + 2);
  let triangles = new Int32Array(0);
  for (let pass = 0; pass < 2; pass++) {
    for (let t = 0; t < count; t++) {
      const a = corners[3 * t];
      const b = corners[3 * t + 1];
      const c = corners[3 * t + 2];
      const right = Math.max(columns[a], columns[b], columns[c]);
      const top = Math.max(rows[a], rows[b], rows[c]);
      for (let row = Math.min(rows[a], rows[b], rows[c]); row <= top; row++) {
        for (let column = Math.min(columns[a], columns[b], columns[c]); column <= right; column++) {
          if (pass === 0) starts[row * side + column + 2]++;
          else triangles[starts[row * side + column + 1]++] = t;
        }
      }
    }
    if (pass === 1) break;
    for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
    triangles = new Int32Array(starts[starts.length - 1]);
  }
  return { box, side, starts, triangles };
}
