// What the gestures of the drawing tools do to the domain's text.
import { addShape, moveShape, resizeShape } from "../../../language/geometry/edit";
import { type ListedShape, listShapes } from "../../../language/geometry/list";
import { extendRegion, freshName } from "../../../language/geometry/naming";
import { type Drawn, shapeText } from "../../../language/geometry/write";
import { domainFromOutlines } from "../../../mesh/domain/domain";
import { apart } from "../../../mesh/plane/curves";
import { contains, distanceToSegment, type Point, signedArea } from "../../../mesh/plane/geometry";
import { textOfDomain } from "../../../scene/geometry-spec";
import { commitEdit } from "../../kit/editing/commit";
import { editDomain, hasOwnCells, rewriteDomain, withNewDomain } from "../../kit/editing/domain-document";
import { paintPart } from "../../kit/editing/paint";
import { brushName, type Gathered } from "../../kit/editing/tool";
import { endGesture, useSceneStore } from "../../kit/state/scene-store";
import { pairsOf, type Stage } from "../../kit/viewport/stage";
import { useDrawing } from "./drawing-store";
import { onGrid, roundedTo, roundStep, stepOf } from "./grid";
import { handlesOf, shapeThrough } from "./handles";
import { drawingOf } from "./shapes";

/** In pixels: how near a press must be to a handle or an outline, and how far it may move and still be a click. */
const [REACH, SLACK] = [10, 4];
/** A click puts down a shape of about this many pixels, whose numbers can then be typed. */
const STOCK_SIZE = 40;

export async function draw(kind: Drawn["kind"], points: number[], stage: Stage): Promise<boolean> {
  const { role } = useDrawing.getState();
  const [x, y, toX = x, toY = y] = points;
  const isClick = kind !== "polygon" && x === toX && y === toY;
  const size = roundStep(stage, STOCK_SIZE);
  const shape = isClick
    ? shapeThrough(kind, [x, y, x + (kind === "disc" ? 1 : 2) * size, kind === "disc" ? y : y + size], stepOf(stage))
    : shapeThrough(kind, points, kind === "polygon" ? roundStep(stage, 0.5) / 1000 : stepOf(stage));
  if (kind === "polygon") {
    // Corners that were marked lie on the grid, and those of a freehand stroke are rounded to a pixel.
    shape.numbers = shape.numbers.map((value) =>
      value === roundedTo(stepOf(stage), value) ? value : roundedTo(roundStep(stage, 0.5), value),
    );
    domainFromOutlines([shape.numbers]);
    if (role === "-" && hasOwnCells()) return commitEdit({ kind: "draw-hole", outline: [...shape.numbers] });
  }
  let chosen: number | undefined;
  const worked = await editDomain((document, { method }) => {
    const { text, within } = document;
    const shapes = listShapes(text, within);
    chosen = role === "new" ? 0 : role === "region" ? shapes.length : shapes.filter(({ region }) => !region).length;
    const known = method.regions?.at(-1);
    if (role === "region") return extendRegion(text, known ?? freshName(text, "inclusion"), shapeText(shape));
    // Under a name that is taken, a hole would inherit that part's load.
    if (role !== "new") return addShape(text, role, shape, role === "-" ? freshName(text, "hole") : undefined);
    if (kind !== "polygon") return withNewDomain(document, shape);
    // Its sides are named by the way they face, as the examples' conditions expect.
    return withNewDomain(
      document,
      textOfDomain({ outlines: [[...shape.numbers]] })
        .text.replace("domain", "")
        .trim(),
    );
  });
  if (worked) useDrawing.setState({ chosen, role: role === "new" ? "-" : role });
  return worked;
}

/** The shape whose outline is at a point, or else the smallest that holds it. */
function shapeAt(shapes: ListedShape[], point: Point, reach: number): number | undefined {
  const isNear = (line: number[]): boolean =>
    pairsOf(line).some((to, i, all) => i > 0 && distanceToSegment(...point, ...all[i - 1], ...to) < reach);
  const touched = shapes.findLastIndex(({ outline }) => outline.some(isNear));
  if (touched >= 0) return touched;
  const area = (i: number): number => Math.abs(signedArea(shapes[i].outline.flat()));
  return [...shapes.keys()]
    .filter((i) => contains(shapes[i].outline.flat(), ...point))
    .sort((i, j) => area(i) - area(j))[0];
}

/** A drag rewrites the text as it was at the press. Only its latest position waits while one is being written. */
let drag:
  | { textAt(point: Point): string; waiting?: Point; last?: string; writing?: Promise<void>; fault?: unknown }
  | undefined;

function grab(start: Point, stage: Stage): typeof drag {
  const drawing = drawingOf(useSceneStore.getState());
  if (!drawing) return undefined;
  const { text, within, shapes } = drawing;
  const reach = REACH / stage.projection.pixelsPerUnit;
  const { chosen: before = -1 } = useDrawing.getState();
  const handle = shapes[before] && handlesOf(shapes[before]).find(({ at }) => apart(at, start) < reach);
  const chosen = handle ? before : shapeAt(shapes, start, reach);
  useDrawing.setState({ chosen });
  if (chosen === undefined) return undefined;
  return {
    last: text,
    textAt: (point) =>
      handle
        ? resizeShape(text, chosen, handle.movedTo(onGrid(stage, point)), within)
        : moveShape(text, chosen, onGrid(stage, [point[0] - start[0], point[1] - start[1]]), within),
  };
}

export function dragShape([start, point]: Point[], stage: Stage): void {
  if (!point) drag = grab(start, stage);
  const own = drag;
  if (!own || !point || (!own.writing && apart(start, point) * stage.projection.pixelsPerUnit < SLACK)) return;
  own.waiting = point;
  own.writing = (own.writing ?? Promise.resolve()).then(async () => {
    const { waiting } = own;
    own.waiting = undefined;
    if (!waiting) return;
    try {
      const text = own.textAt(waiting);
      if (text !== own.last) await rewriteDomain(() => text, "shape");
      Object.assign(own, { last: text, fault: undefined });
    } catch (error) {
      own.fault = error;
    }
  });
}

/** A drag may pass through shapes that make no domain. It is told only if it ends on one. */
export async function dropShape(): Promise<boolean> {
  const own = drag;
  drag = undefined;
  await own?.writing;
  endGesture();
  if (own?.fault) throw own.fault;
  return true;
}

export async function touchBoundary({ points, edges }: Gathered, stage: Stage): Promise<boolean> {
  const [start, ...rest] = pairsOf(points);
  if (rest.some((point) => apart(start, point) * stage.projection.pixelsPerUnit > SLACK))
    return paintPart(stage.mesh, edges, brushName("part"));
  useDrawing.setState({ pointed: edges.length > 0 ? start : undefined });
  return true;
}
