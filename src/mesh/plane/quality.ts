import { bendAt, diameter, kernel, length, type Polygon, STRAIGHT, sideOf, signedArea } from "./geometry";
import { cellCount, type Mesh, polygonOf } from "./mesh";

export interface QualityMeasure<Cell = Polygon> {
  id: string;
  label: string;
  meaning: string;
  of(cell: Cell): number;
  /** The usual VEM assumption that a value below `least` breaks. */
  assumption?: { least: number; broken: string };
}

function sideLengths(polygon: Polygon): number[] {
  return Array.from({ length: polygon.length / 2 }, (_, i) => {
    const [ax, ay, bx, by] = sideOf(polygon, i);
    return length(bx - ax, by - ay);
  });
}

/** Twice the kernel's area over its perimeter is the radius of its largest disc, or at most twice that. */
function kernelRadius(polygon: Polygon): number {
  const core = kernel(polygon);
  return Math.max(0, (2 * signedArea(core)) / sideLengths(core).reduce((sum, side) => sum + side, 0)) || 0;
}

function largestAngle(polygon: Polygon): number {
  const count = polygon.length / 2;
  const angles = Array.from({ length: count }, (_, i) => {
    const [ax, ay, x, y] = sideOf(polygon, (i + count - 1) % count);
    const [, , bx, by] = sideOf(polygon, i);
    const sine = Math.abs(bendAt(polygon, i)) > STRAIGHT ? (x - ax) * (by - y) - (y - ay) * (bx - x) : 0;
    return 180 - (180 / Math.PI) * Math.atan2(sine, (x - ax) * (bx - x) + (y - ay) * (by - y));
  });
  return Math.max(...angles);
}

export const qualityMeasures: readonly QualityMeasure[] = [
  { id: "diameter", label: "Diameter", meaning: "The largest distance between two vertices.", of: diameter },
  {
    id: "edge-ratio",
    label: "Edge ratio",
    meaning: "The shortest edge over the diameter.",
    of: (polygon) => Math.min(...sideLengths(polygon)) / diameter(polygon),
    assumption: { least: 0.02, broken: "with an edge shorter than 2% of the diameter" },
  },
  {
    id: "kernel",
    label: "Star-shapedness",
    meaning: "The radius of the kernel, from which the whole cell is seen, over the diameter.",
    of: (polygon) => kernelRadius(polygon) / diameter(polygon),
    assumption: { least: 0.02, broken: "not star-shaped about a disc of 2% of the diameter" },
  },
  {
    id: "convexity",
    label: "Largest angle",
    meaning: "In degrees: 180 at a hanging node, and more if the cell is not convex.",
    of: largestAngle,
  },
  {
    id: "vertices",
    label: "Vertices",
    meaning: "How many vertices the cell has.",
    of: (polygon) => polygon.length / 2,
  },
];

/** Each measure on each cell. */
export function measureQuality(mesh: Mesh): Record<string, Float64Array> {
  return Object.fromEntries(
    qualityMeasures.map(({ id, of }) => [
      id,
      new Float64Array(cellCount(mesh)).map((_, cell) => of(polygonOf(mesh, cell))),
    ]),
  );
}
