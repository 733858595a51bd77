import { type Domain, polygonsOf } from "../../../mesh/domain/domain";
import { boundingBox, boxSize } from "../../../mesh/plane/geometry";
import { pairsOf, pathThrough } from "./stage";

/** Path data that fits the polygons into a square of side 100. */
export function fitted(polygons: number[][]): string {
  const box = boundingBox(polygons.flat());
  const scale = 100 / boxSize(box);
  const place = ([x, y]: number[]): [number, number] => [
    50 + scale * (x - (box[0] + box[2]) / 2),
    50 - scale * (y - (box[1] + box[3]) / 2),
  ];
  return polygons.map((polygon) => `${pathThrough(pairsOf(polygon).map(place))}Z`).join("");
}

export const domainThumbnail = (domain: Domain): string =>
  fitted([...polygonsOf(domain), ...(domain.slit ? [domain.slit] : [])]);
