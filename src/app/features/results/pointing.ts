// What a click of the measuring tools means.
import { length, type Point } from "../../../mesh/plane/geometry";
import { notify } from "../../kit/state/notices";
import type { Stage } from "../../kit/viewport/stage";
import { addOverPlace, addReadOut, freeName, pointText, quantityOnShow, useMeasuring } from "./read-outs";

const REACH = 10;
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

export function pinProbe(stage: Stage, pixel: Point): void {
  if (stage.spotAt(pixel)?.cell === undefined && stage.edgesNear(pixel, REACH).length === 0)
    return notify("Click inside the domain, or on its boundary.");
  addReadOut(freeName(), `${quantityOnShow()} at ${pointText(measuredPoint(stage, pixel))}`);
}

export function placeLineEnd(stage: Stage, pixel: Point): void {
  const [{ start }, end] = [useMeasuring.getState(), measuredPoint(stage, pixel)];
  useMeasuring.setState({ start: start ? undefined : end });
  if (start && start.join() !== end.join())
    addReadOut(freeName("line"), `${quantityOnShow()} from ${pointText(start)} to ${pointText(end)}`);
}

export function measureSide(stage: Stage, pixel: Point): void {
  const { edgeParts, partNames } = stage.mesh;
  const near = stage.edgesNear(pixel, 2 * REACH).find(({ edge }) => edgeParts[edge] >= 0);
  if (near) addOverPlace(useMeasuring.getState().onSide, partNames[edgeParts[near.edge]]);
  else notify("Click on a side of the domain.");
}
