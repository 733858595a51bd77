import { asHole, circleLoop, type Domain, polygonsOf } from "../../mesh/domain/domain";
import { boundingBox, length, signedArea } from "../../mesh/plane/geometry";

/** The circle's radius over that of the scatterers. */
const CLEARANCE = 1.35;

/** A domain with no hole is itself the scatterer, and the mesh fills a circle around it. */
export function aroundScatterer(domain: Domain): Domain {
  const polygons = polygonsOf(domain);
  if (polygons.some((polygon) => signedArea(polygon) < 0)) return domain;
  const points = polygons.flat();
  const [left, bottom, right, top] = boundingBox(points);
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  let radius = 0;
  for (let i = 0; i < points.length; i += 2)
    radius = Math.max(radius, CLEARANCE * length(points[i] - x, points[i + 1] - y));
  return { loops: [circleLoop({ x, y, radius }), ...domain.loops.map((loop) => asHole(loop))], unit: radius };
}
