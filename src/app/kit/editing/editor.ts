// The gestures of the tools, driven by pixels alone, so that mouse, touch and keyboard all take one path.
import simplify from "simplify-js";
import { create } from "zustand";
import { VertexDrag } from "../../../mesh/plane/edit/drag";
import { sameVertex } from "../../../mesh/plane/edit/same-vertex";
import { length, type Point, pointAt } from "../../../mesh/plane/geometry";
import type { Mesh } from "../../../mesh/plane/mesh";
import { notify, reportError } from "../state/notices";
import { endGesture, travel } from "../state/scene-store";
import { useUi } from "../state/ui-store";
import type { Stage } from "../viewport/stage";
import { commitEdit, dragWriter, latestMesh } from "./commit";
import { chooseTool, type Tool, toolNamed } from "./tool";

interface Sketch {
  cursor?: Point;
  /** Whether the keyboard moved the cursor, which is then drawn. */
  isKeyed?: boolean;
  isPressed?: boolean;
  points: Point[];
  /** The cells or edges that a brush has picked up. */
  picked: number[];
  dragged?: { polygons: number[][]; position: Point; isBlocked: boolean };
}

const BLANK = { isPressed: false, points: [], picked: [], dragged: undefined };

export const useSketch = create<Sketch>(() => BLANK);

const CLOSING_REACH = 11;
/** Freehand outlines get a corner every so many pixels. */
const FREEHAND_STEP = 20;

/** An outline drawn in one stroke closes if its gap is under this share of its length: a finger hides where it began. */
const FORGIVEN_GAP = 0.1;

const activeTool = (): Tool => toolNamed(useUi.getState().tool);
const apart = (a: Point, b: Point): number => length(a[0] - b[0], a[1] - b[1]);

/** The vertex that a press would take hold of. Small cells leave room to click them. */
export function grabbableVertex(stage: Stage, pixel: Point, isCoarse = false): ReturnType<Stage["vertexNear"]> {
  if (stage.display.heights || stage.cellPixels < 7) return undefined;
  return stage.vertexNear(pixel, Math.min(isCoarse ? 20 : 10, stage.cellPixels * (isCoarse ? 0.45 : 0.25)));
}

export function snapped(stage: Stage, pixel: Point, tool: Tool): { point: Point; vertex?: number } {
  if (tool.snap) return { point: tool.snap(stage, pixel) };
  const reach = Math.min(12, Math.max(3, stage.cellPixels / 4));
  if (!tool.snaps || (tool.id === "cell" && useUi.getState().startsAfresh))
    return { point: stage.projection.toPlane(pixel) };
  const vertex = stage.vertexNear(pixel, tool.id === "delete-vertex" ? 16 : reach)?.vertex;
  if (vertex !== undefined) return { point: pointAt(stage.mesh.points, vertex), vertex };
  return { point: stage.edgesNear(pixel, 0.7 * reach)[0]?.foot ?? stage.projection.toPlane(pixel) };
}

function pickedAlong(stage: Stage, from: Point, to: Point, { radius, picks }: NonNullable<Tool["brush"]>): number[] {
  const steps = Math.ceil(apart(from, to) / 3) + 1;
  return Array.from({ length: steps }, (_, k) => {
    const pixel = from.map((start, axis) => start + ((to[axis] - start) * (k + 1)) / steps) as Point;
    const near = radius > 0 ? stage.edgesNear(pixel, radius) : [];
    if (picks === "edges")
      return near.flatMap(({ edge }) => (stage.mesh.edgeParts[edge] >= 0 ? [edge] : [])).slice(0, 1);
    return [stage.spotAt(pixel)?.cell ?? [], near.map(({ cell }) => cell)].flat();
  }).flat();
}

class Editor {
  private drag?: { vertex: VertexDrag; offset: Point; start: Point; hasMoved: boolean; write(): void };

  /** As it stood at the last press. */
  private stage?: Stage;
  private isFirstPress = false;
  /** A press on an outline's first corner closes it on release, unless it turns out to be half of a pinch. */
  private isClosing = false;
  /** A brush's pixels so far, and the mesh that its picks are numbered in. */
  private brushed?: { path: Point[]; mesh: Mesh };

  /** Returns whether the tool takes the press. If not, it moves the camera. */
  press(stage: Stage, pixel: Point, isCoarse = false): boolean {
    const tool = activeTool();
    const { points } = useSketch.getState();
    const { point } = snapped(stage, pixel, tool);
    useSketch.setState({ cursor: pixel });
    this.stage = stage;
    this.isFirstPress = points.length === 0;
    if (tool.gesture === "select") return this.grab(stage, pixel, isCoarse);
    this.isClosing = tool.gesture === "outline" && this.closes(stage, pixel, isCoarse ? 2 : 1);
    if (tool.gesture === "click" || this.isClosing) useSketch.setState({ isPressed: true });
    else if (tool.gesture === "drag") this.dragTo(stage, [point]);
    else if (tool.gesture === "stroke") {
      useSketch.setState({ isPressed: true, points: [point], picked: [] });
      this.brushed = undefined;
      if (tool.brush) this.brushTo(stage, pixel, tool.brush);
    } else {
      const isRepeat = points.length > 0 && apart(stage.projection.toScreen(...points[points.length - 1]), pixel) < 5;
      useSketch.setState({ isPressed: true, points: isRepeat ? points : [...points, point] });
    }
    return true;
  }

  /** Space holds a vertex or a stroke until it is pressed again, and otherwise clicks. */
  pressKey(stage: Stage, pixel: Point): void {
    if (!this.press(stage, pixel, activeTool().gesture === "select")) this.click(stage, pixel);
    if (activeTool().gesture === "click" || this.isClosing) this.release(stage);
    else if (activeTool().gesture === "outline") useSketch.setState({ isPressed: false });
  }

  move(stage: Stage, pixel: Point, isKeyed = false): void {
    const tool = activeTool();
    const { isPressed, points } = useSketch.getState();
    useSketch.setState({ cursor: pixel, isKeyed });
    if (!isPressed || this.isClosing || tool.gesture === "click") return;
    const point = stage.projection.toPlane(pixel);
    if (this.drag) this.follow(this.drag, pixel, point);
    else if (tool.gesture === "drag") this.dragTo(stage, [points[0], snapped(stage, pixel, tool).point]);
    else if (tool.brush) this.brushTo(stage, pixel, tool.brush);
    else if (tool.gesture === "stroke") useSketch.setState({ points: [...points, point] });
    else if (!tool.snaps && apart(stage.projection.toScreen(...points[points.length - 1]), pixel) > FREEHAND_STEP) {
      if (points.length > 5 && this.closes(stage, pixel, 2)) this.finish();
      else useSketch.setState({ points: [...points, point] });
    }
  }

  release(stage: Stage): void {
    const tool = activeTool();
    const { isPressed, points, picked, cursor } = useSketch.getState();
    if (!isPressed) return;
    if (tool.gesture === "outline") {
      useSketch.setState({ isPressed: false });
      const forgiven = this.isFirstPress ? (FORGIVEN_GAP * points.length * FREEHAND_STEP) / CLOSING_REACH : 0;
      if (this.isClosing || (cursor && points.length > 5 && this.closes(stage, cursor, Math.max(2, forgiven))))
        this.finish();
      this.isClosing = false;
      return;
    }
    if (this.drag && !this.drag.hasMoved) this.click(stage, this.drag.start);
    if (tool.gesture === "drag") {
      // Its last change may still be on its way, so the tool itself ends the undo step.
      this.apply(tool, points);
      return useSketch.setState(BLANK);
    }
    if (tool.act && cursor) tool.act(stage, cursor);
    else if (tool.gesture === "click" && cursor) {
      const { point, vertex } = snapped(stage, cursor, tool);
      this.apply(tool, [point], stage.mesh, [], vertex);
    }
    if (tool.gesture === "stroke") {
      const stroke = simplify(
        points.map(([x, y]) => ({ x, y })),
        2.5 / stage.projection.pixelsPerUnit,
        true,
      );
      this.apply(
        tool,
        this.brushed?.path.map((at) => stage.projection.toPlane(at)) ?? stroke.map(({ x, y }) => [x, y]),
        this.brushed?.mesh,
        picked,
      );
    }
    this.cancel();
  }

  click(stage: Stage, pixel: Point): void {
    const cell = stage.spotAt(pixel)?.cell;
    if (cell === undefined) return this.clickBeside(stage, pixel);
    // The inspector is about to move the picture from under the pointer.
    if (!useUi.getState().tab && !useSketch.getState().isKeyed) useSketch.setState({ cursor: undefined });
    useUi.setState({ selectedCell: cell, tab: "cell" });
  }

  /** Closes the outline that is being drawn. A faulty one stays, so that its last corners can be taken back. */
  async finish(): Promise<void> {
    const tool = activeTool();
    const { points } = useSketch.getState();
    if (tool.gesture !== "outline" || points.length < 3) return;
    useSketch.setState(BLANK);
    if (await this.apply(tool, points)) useUi.setState({ startsAfresh: false });
    else useSketch.setState({ points });
  }

  takeBackCorner(): void {
    useSketch.setState(({ points }) => ({ points: points.slice(0, -1), isPressed: false }));
  }

  /** While an outline is being drawn, its last corner is the last thing done. */
  undo(): void {
    if (useSketch.getState().points.length === 0) travel("undo");
    else if (activeTool().gesture === "outline") this.takeBackCorner();
    else this.cancel();
  }

  /** A second finger has come down, so the first one's press meant nothing. */
  interrupt(): void {
    if (activeTool().gesture !== "outline") this.cancel();
    else if (this.isClosing) useSketch.setState({ isPressed: false });
    else if (useSketch.getState().isPressed) this.takeBackCorner();
    this.isClosing = false;
  }

  cancel(): void {
    this.drag = undefined;
    this.brushed = undefined;
    this.isClosing = false;
    endGesture();
    useSketch.setState(BLANK);
  }

  /** A click on a side's symbols, just outside the body, goes to the tool that sets the side. */
  private clickBeside(stage: Stage, pixel: Point): void {
    const tool = toolNamed("boundary");
    const edges = tool.brush && !stage.display.heights ? pickedAlong(stage, pixel, pixel, tool.brush) : [];
    if (edges.length === 0) return;
    chooseTool(tool.id);
    this.stage = stage;
    this.apply(tool, [stage.projection.toPlane(pixel)], stage.mesh, edges);
  }

  private dragTo(stage: Stage, points: Point[]): void {
    useSketch.setState({ isPressed: true, points });
    activeTool().follow?.(points, stage);
  }

  private closes(stage: Stage, pixel: Point, generosity: number): boolean {
    const { points } = useSketch.getState();
    return points.length >= 3 && apart(stage.projection.toScreen(...points[0]), pixel) < generosity * CLOSING_REACH;
  }

  /** If an earlier edit comes on show in mid-stroke, the whole stroke picks again. */
  private brushTo(stage: Stage, pixel: Point, brush: NonNullable<Tool["brush"]>): void {
    const path = [...(this.brushed?.path ?? [pixel]), pixel];
    const isSameMesh = this.brushed?.mesh === stage.mesh;
    const fresh = isSameMesh ? path.slice(-2) : path;
    const found = fresh.slice(1).flatMap((to, i) => pickedAlong(stage, fresh[i], to, brush));
    this.stage = stage;
    this.brushed = { path, mesh: stage.mesh };
    useSketch.setState(({ picked }) => ({ picked: [...new Set([...(isSameMesh ? picked : []), ...found])] }));
  }

  private apply(
    tool: Tool,
    points: Point[],
    seen?: Mesh,
    picked: number[] = [],
    vertex?: number,
  ): Promise<boolean> | undefined {
    const gathered = { points: points.flat(), cells: picked, edges: picked, vertex };
    if (tool.finish && this.stage)
      return tool.finish(gathered, this.stage).catch((error: unknown) => {
        reportError(error);
        return false;
      });
    const edit = tool.edit?.(gathered);
    return edit && commitEdit(edit, seen);
  }

  private grab(stage: Stage, pixel: Point, isCoarse: boolean): boolean {
    const found = grabbableVertex(stage, pixel, isCoarse);
    if (!found) return false;
    const mesh = latestMesh();
    const index = mesh && sameVertex(found.vertex, stage.mesh, mesh);
    if (!mesh || index === undefined) {
      notify("The mesh is still being made: try again in a moment.");
      return false;
    }
    const vertex = new VertexDrag(mesh, index);
    const [x, y] = stage.projection.toPlane(pixel);
    endGesture();
    this.drag = {
      vertex,
      offset: [vertex.position[0] - x, vertex.position[1] - y],
      start: pixel,
      hasMoved: false,
      write: dragWriter(mesh, vertex),
    };
    useSketch.setState({ isPressed: true });
    return true;
  }

  private follow(drag: NonNullable<Editor["drag"]>, pixel: Point, [x, y]: Point): void {
    drag.hasMoved ||= apart(drag.start, pixel) >= 2;
    if (!drag.hasMoved) return;
    const before = drag.vertex.position;
    const isBlocked = !drag.vertex.moveTowards([x + drag.offset[0], y + drag.offset[1]]);
    useSketch.setState({ dragged: { polygons: drag.vertex.polygons, position: drag.vertex.position, isBlocked } });
    if (apart(before, drag.vertex.position) > 0) drag.write();
  }
}

export const editor = new Editor();

useUi.subscribe((state, before) => state.tool !== before.tool && editor.cancel());
