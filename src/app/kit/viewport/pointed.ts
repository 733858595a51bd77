import { length, type Point } from "../../../mesh/plane/geometry";
import { interpolate, Locator } from "./locator";
import type { Stage } from "./stage";

/** In pixels. */
export const REACH = 10;
const DEGREES = 5;

const short = (point: Point): Point => point.map((x) => Number((Math.abs(x) < 1e-13 ? 0 : x).toPrecision(7))) as Point;

/** A round number near the pixel, and on the boundary if that is near: on its exact curve, which outlives the mesh. */
export function measuredPoint(stage: Stage, pixel: Point): Point {
  const { projection, mesh } = stage;
  const least = 4 / projection.pixelsPerUnit;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((digit) => digit * decade >= least) ?? 10);
  const [x, y] = projection.toPlane(pixel);
  const round = [x, y].map((at) => step * Math.round(at / step)) as Point;
  const near = stage.edgesNear(pixel, REACH).find(({ edge }) => mesh.edgeParts[edge] >= 0);
  if (!near) return short(round);
  const circle = mesh.edgeCurves.get(near.edge);
  if (circle) {
    const turn = (DEGREES * Math.PI) / 180;
    const angle = turn * Math.round(Math.atan2(y - circle.y, x - circle.x) / turn);
    const onCircle: Point = [circle.x + circle.radius * Math.cos(angle), circle.y + circle.radius * Math.sin(angle)];
    const isClose =
      length(onCircle[0] - near.foot[0], onCircle[1] - near.foot[1]) * projection.pixelsPerUnit < 2 * REACH;
    return short(isClose ? onCircle : near.foot);
  }
  const edges = stage.edgesNear(projection.toScreen(...round), 2 * REACH);
  return short((edges.find(({ edge }) => mesh.edgeParts[edge] >= 0) ?? near).foot);
}

/** A marked point moves with a body that is drawn deformed or lifted. */
export function onScreen(stage: Stage, point: Point): Point {
  const { picture, positions, heights } = stage.display;
  const spot = Locator.of(picture.surface, picture.surface.positions).find(...stage.local(point));
  if (!spot) return stage.projection.toScreen(...point);
  const [x, y] = [0, 1].map((axis) =>
    spot.samples.reduce((sum, sample, i) => sum + spot.weights[i] * positions[2 * sample + axis], 0),
  );
  return stage.localToScreen(x, y, heights && stage.heightOf(interpolate(spot, heights.values)));
}
