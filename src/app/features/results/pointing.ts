// What a click of the measuring tools means.
import type { Point } from "../../../mesh/plane/geometry";
import { notify } from "../../kit/state/notices";
import { measuredPoint, REACH } from "../../kit/viewport/pointed";
import type { Stage } from "../../kit/viewport/stage";
import { addOverPlace, addReadOut, freeName, pointText, quantityOnShow, useMeasuring } from "./read-outs";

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
