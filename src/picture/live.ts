// Solves for someone who is watching: with pictures, throttled progress and a bounded stream of frames.

import type { Mesh } from "../mesh/plane/mesh";
import type { AnyMesh } from "../mesh/volume/volume-mesh";
import { methodFor } from "../methods/registry";
import type { Drawing, FrameInfo, Mark, Plot, ReadOut } from "../problem/method";
import { describeFailure, type Failure } from "../scene/failure";
import type { ProblemInForce } from "../scene/in-force";
import { type Frame, type Summary, summaryOf } from "../scene/result";
import { dimensionOf, type Scene } from "../scene/schema";
import type { Session } from "../scene/session";
import { solve } from "../scene/solve";
import { divisionsFor, type Samples, type Surface, samplePicture } from "./picture";
import { sourcesOf, withPointwiseError } from "./pointwise-error";
import { gridOfTriangles } from "./triangle-grid";
import { type VolumePicture, volumePictureOf } from "./volume-picture";

export interface Picture {
  mesh: Mesh;
  surface: Surface;
  samples: Samples;
  marks: Mark[];
}

export type LiveEvent =
  | { kind: "progress"; stage: string; fraction?: number }
  /** Only the frames whose index is a multiple of the latest stride are worth keeping. The others come with no picture. */
  | {
      kind: "frame";
      index: number;
      stride: number;
      info: FrameInfo;
      picture?: Pick<Picture, "samples" | "marks"> & Partial<Picture>;
    };

/** A plane mesh has a `picture`, and one in space a `volume`. */
export interface Pictured {
  picture?: Picture;
  volume?: VolumePicture;
}

export interface Solved extends Pictured {
  summary: Summary;
  problem: ProblemInForce;
  plots: Plot[];
  readOuts: ReadOut[];
  notes: string[];
  warnings: string[];
}

/** A failed solve still shows its mesh, if it got that far, but never a field. */
export type Outcome = Solved | (Pictured & { failure: Failure });

const TRIANGLES = { still: 60_000, frame: 24_000, drag: 10_000 };
const MAX_FRAMES = 240;
const MAX_FRAME_BYTES = 150e6;
const PROGRESS_INTERVAL = 80;

/** All of a picture's buffers, which are its own and so may be transferred. */
export function buffersOf({ mesh, surface, samples }: Partial<Picture>): ArrayBuffer[] {
  const values = [mesh, surface, surface?.grid, ...Object.values(samples ?? {})].flatMap((part) =>
    Object.values(part ?? {}),
  );
  return values.flatMap((value) => (ArrayBuffer.isView(value) ? [value.buffer as ArrayBuffer] : []));
}

/** The mesh is copied here, since the session keeps its own and the page should not have to do the copying. */
function pictureOf(mesh: Mesh, { fields, marks = [] }: Drawing, triangles: number): Picture {
  const { surface, samples } = samplePicture(mesh, fields, divisionsFor(mesh, triangles));
  return { mesh: structuredClone(mesh), marks, surface, samples };
}

function withGrid(picture: Picture): Picture {
  const { surface } = picture;
  if (surface.triangles.length > 3 * TRIANGLES.still)
    surface.grid = gridOfTriangles(surface.positions, surface.triangles);
  return picture;
}

async function picturedOf(mesh: AnyMesh, drawing: Drawing, triangles: number): Promise<Pictured> {
  if (mesh.dimension === 3) return { volume: volumePictureOf(mesh, drawing) };
  if (!drawing.exterior) return { picture: withGrid(pictureOf(mesh, drawing, triangles)) };
  const { withExterior } = await import("./exterior-picture");
  return { picture: withGrid(withExterior(pictureOf(mesh, drawing, triangles / 2), drawing.exterior, triangles / 2)) };
}

/** With `dragged`, only the fields named there are sampled, coarsely, and no frames are sent. `detail` scales the number of triangles. */
export async function solveLive(
  scene: Scene,
  session: Session,
  emit?: (event: LiveEvent) => void,
  dragged?: { fields: string[]; needsErrors: boolean },
  detail = 1,
): Promise<Outcome> {
  const triangles = detail * (dragged ? TRIANGLES.drag : TRIANGLES.still);
  let reported = performance.now();
  let lastStage = "";
  let frame: FrameInfo | undefined;
  const onProgress = (stage: string, fraction?: number): void => {
    const elapsed = performance.now() - reported;
    if (dragged && elapsed < PROGRESS_INTERVAL) return;
    if (elapsed < PROGRESS_INTERVAL && (frame || stage === lastStage)) return;
    reported += elapsed;
    lastStage = stage;
    emit?.(
      frame
        ? { kind: "progress", stage: frame.label, fraction: frame.fraction }
        : { kind: "progress", stage, fraction },
    );
  };
  const stream = emit && frameStream(emit, detail * TRIANGLES.frame);
  let mesh: AnyMesh | undefined;
  try {
    const method = await methodFor(scene, dimensionOf(scene.mesh));
    const completed = (drawing: Drawing): Drawing => ({
      ...drawing,
      fields: withPointwiseError(drawing.fields, method),
    });
    const result = await solve(scene, {
      session,
      onProgress,
      fields: dragged && sourcesOf(dragged.fields, method),
      fieldsOnly: dragged && !dragged.needsErrors,
      onMesh: (made) => {
        mesh = made;
      },
      onFrame: (next) => {
        frame = next;
        onProgress(next.label);
        if (!dragged) stream?.({ ...next, draw: () => completed(next.draw()) });
      },
    });
    frame = undefined;
    onProgress("Drawing");
    const all = completed(result).fields;
    const fields = dragged ? Object.fromEntries(dragged.fields.map((id) => [id, all[id]])) : all;
    const pictured = await picturedOf(result.mesh, { ...result, fields }, triangles);
    return {
      ...pictured,
      summary: summaryOf(result),
      problem: result.problem,
      plots: result.plots,
      readOuts: result.readOuts,
      notes: result.notes,
      warnings: result.warnings,
    };
  } catch (error) {
    return { failure: describeFailure(error), ...(mesh && (await picturedOf(mesh, { fields: {} }, 0))) };
  }
}

/** Sends frames, and halves their rate whenever those worth keeping outgrow the budget. A surface is sent once. */
function frameStream(emit: (event: LiveEvent) => void, triangles: number): (frame: Frame) => void {
  let index = -1;
  let stride = 1;
  let bytes = 0;
  let lastMesh: Mesh | undefined;
  return ({ mesh, draw, ...info }) => {
    index++;
    if (index % stride === 0 && index > 4 * stride && (index / stride >= MAX_FRAMES || bytes > MAX_FRAME_BYTES)) {
      stride *= 2;
      bytes /= 2;
    }
    if (index % stride !== 0 || mesh.dimension === 3) return emit({ kind: "frame", index, stride, info });
    const whole = withGrid(pictureOf(mesh, draw(), triangles));
    const picture = mesh === lastMesh ? { samples: whole.samples, marks: whole.marks } : whole;
    lastMesh = mesh;
    bytes += buffersOf(picture).reduce((sum, buffer) => sum + buffer.byteLength, 0);
    emit({ kind: "frame", index, stride, info, picture });
  };
}
