import { distance, vectorAt } from "./space";

/** Hands out one vertex for all points within `reach` of each other. */
export class Welder {
  readonly points: number[] = [];
  private readonly buckets = new Map<number, number[]>();

  constructor(private readonly reach: number) {}

  add(source: ArrayLike<number>, index: number): number {
    const { points, buckets, reach } = this;
    const point = vectorAt(source, index);
    const added = points.push(...point) / 3 - 1;
    // Buckets are far wider than the reach, so that most points look into one alone.
    const bucket = (axis: number, shift: number): number => Math.floor((point[axis] + shift) / (32 * reach) + 0.37);
    const key = (i: number, j: number, k: number): number =>
      (Math.imul(i, 73856093) ^ Math.imul(j, 19349663) ^ Math.imul(k, 83492791)) >> 1;
    for (let i = bucket(0, -reach); i <= bucket(0, reach); i++) {
      for (let j = bucket(1, -reach); j <= bucket(1, reach); j++) {
        for (let k = bucket(2, -reach); k <= bucket(2, reach); k++) {
          const same = buckets.get(key(i, j, k))?.find((vertex) => distance(points, vertex, added) <= reach);
          if (same === undefined) continue;
          points.length -= 3;
          return same;
        }
      }
    }
    const own = key(bucket(0, 0), bucket(1, 0), bucket(2, 0));
    if (!buckets.get(own)?.push(added)) buckets.set(own, [added]);
    return added;
  }
}
