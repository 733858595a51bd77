// The one worker. The page runs several: for the live solve, for studies, and for files and edits.

import { expose, transfer } from "comlink";
import type { Choices } from "../src/language/lower/expand";
import type { InputFile } from "../src/mesh/formats/catalogue";
import type { Edit } from "../src/mesh/plane/edit/apply";
import { type ExplicitMesh, fromExplicit, toExplicit } from "../src/mesh/plane/explicit";
import { generateMesh, type Recipe } from "../src/mesh/plane/generate/generate";
import type { Mesh } from "../src/mesh/plane/mesh";
import { measureQuality } from "../src/mesh/plane/quality";
import type { AnyMesh } from "../src/mesh/volume/volume-mesh";
import { methodFor } from "../src/methods/registry";
import type { Microscope } from "../src/microscope/inspect";
import { buffersOf, type LiveEvent, solveLive } from "../src/picture/live";
import type { Carver, Carving } from "../src/picture/volume/carver";
import type { VolumePicture } from "../src/picture/volume-picture";
import { resolveDomain } from "../src/scene/domain-spec";
import { describeFailure, type Failure } from "../src/scene/failure";
import { dimensionOf, type MeshRecipe, OWN_METHOD, type Scene } from "../src/scene/schema";
import { Session } from "../src/scene/session";
import { solve } from "../src/scene/solve";
import type { StudyRow } from "../src/studies/study";
import type { Job } from "../src/studies/verification/rows";

export type WorkerEvent = LiveEvent | { kind: "row"; row: StudyRow };
export type Attempt<T> = { value: T } | { failure: Failure };

const session = new Session();
let carver: Carver;
let listener: (event: WorkerEvent) => unknown = () => {};
/** Events and results travel apart, so a result waits for the last event to arrive. */
let delivered: unknown;

function emit(event: WorkerEvent): void {
  delivered = listener(transfer(event, event.kind === "frame" && event.picture ? buffersOf(event.picture) : []));
}

const attempt =
  <Args extends unknown[], T>(work: (...args: Args) => T | Promise<T>) =>
  async (...args: Args): Promise<Attempt<T>> => {
    try {
      return { value: await work(...args) };
    } catch (error) {
      return { failure: describeFailure(error) };
    } finally {
      await delivered;
    }
  };

const blobOf = (pieces: Iterable<string | Uint8Array>): Blob => new Blob([...pieces] as BlobPart[]);

const api = {
  /** Takes a lock for life: the page learns of this worker's end, however it comes, when the lock falls free. */
  connect: (onEvent: typeof listener, lock: string): Promise<boolean> => {
    listener = onEvent;
    return new Promise((resolve) => {
      const holding = navigator.locks?.request(lock, () => new Promise(() => resolve(true)));
      (holding ?? Promise.reject()).catch(() => resolve(false));
    });
  },
  solve: async (scene: Scene, detail: number, dragged?: Parameters<typeof solveLive>[3]) => {
    const outcome = await solveLive(scene, session, emit, dragged, detail);
    await delivered;
    return transfer(outcome, buffersOf(outcome.picture ?? {}));
  },
  /** The last picture alone. */
  still: async (scene: Scene, detail: number) => {
    const outcome = await solveLive(scene, session, undefined, undefined, detail);
    return transfer(outcome, buffersOf(outcome.picture ?? {}));
  },
  /** Fails if the text does not compile. One that compiles is solved even if it cannot be typeset. */
  readText: attempt(async (source: string, choices: Choices) => {
    await methodFor({ method: OWN_METHOD, source }, choices.dimension);
    const { explain } = await import("../src/language/explain");
    const explained = await attempt(explain)(source, choices);
    return "value" in explained ? explained.value : undefined;
  }),
  studyRow: attempt(async (scene: Scene, n: number) =>
    emit({ kind: "row", row: await (await import("../src/studies/study")).studyRow(scene, n) }),
  ),
  study: attempt(async (scene: Scene, sizes: number[]) => {
    const { study } = await import("../src/studies/study");
    await study(scene, sizes, { onRow: (row) => emit({ kind: "row", row }) });
  }),
  sweepPoint: attempt(async (scene: Scene, axis: string, value: number) =>
    (await import("../src/studies/sweep")).sweepPoint(scene, axis, value, { session }),
  ),
  paperRows: async (job: Job) => (await import("../src/studies/verification/run")).runJob(job),
  enterFamily: attempt(async (scene: Scene, recipe: MeshRecipe, unknowns: number) =>
    (await import("../src/studies/shoot-out")).enterFamily(scene, recipe, unknowns),
  ),
  inspectCell: attempt(async (...args: Parameters<Microscope["inspect"]>) =>
    (await import("./inspection")).microscope.inspect(...args),
  ),
  viewMatrix: attempt(async (scene: Scene) => (await import("./inspection")).viewMatrixOf(scene)),
  estimateCondition: attempt(async (scene: Scene) => (await import("./inspection")).conditionOf(scene)),
  exportMatrix: attempt(async (scene: Scene) => blobOf(await (await import("./inspection")).matrixMarketOf(scene))),
  /** The edit's numbers refer to `seen`. It is made on `latest`, if the scene has moved on to that. */
  edit: attempt(async (seen: Mesh, edit: Edit, title?: string, latest?: Mesh | ExplicitMesh) => {
    const [{ applyEdit }, { retarget }] = await Promise.all([
      import("../src/mesh/plane/edit/apply"),
      import("../src/mesh/plane/edit/retarget"),
    ]);
    const mesh = latest && "cellSizes" in latest ? fromExplicit(latest) : latest;
    return toExplicit(mesh ? applyEdit(mesh, retarget(edit, seen, mesh)) : applyEdit(seen, edit), title);
  }),
  quality: attempt(async (mesh: AnyMesh) =>
    mesh.dimension === 2
      ? measureQuality(mesh)
      : (await import("../src/mesh/volume/quality")).measureVolumeQuality(mesh),
  ),
  /** A picture is sent once, and held for the views that follow. */
  carve: attempt(async (carving: Carving, picture?: VolumePicture) => {
    if (picture) carver = new (await import("../src/picture/volume/carver")).Carver(picture);
    return carver.carve(carving);
  }),
  previewVolumes: attempt(async (families: string[]) =>
    families.map((await import("../src/picture/volume/thumbnail")).volumeThumbnail),
  ),
  preview: attempt((recipes: Recipe[]) => recipes.map((recipe) => generateMesh(recipe, resolveDomain("square")))),
  open: attempt(async (files: InputFile[]) => (await import("../src/scene/open")).openFiles(files)),
  exportMesh: attempt(async (mesh: AnyMesh, name: string) =>
    blobOf((await import("../src/mesh/formats/export")).writerFor(name)(mesh)),
  ),
  exportFields: attempt(async (scene: Scene) =>
    blobOf(
      (await import("../src/scene/export")).resultToVtu(
        await solve(scene),
        await methodFor(scene, dimensionOf(scene.mesh)),
      ),
    ),
  ),
};

export type WorkerApi = typeof api;

expose(api);
