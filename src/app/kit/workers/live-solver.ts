// Keeps the result in step with the scene: any change solves again, and the latest change wins.

import type { LiveEvent, Outcome, Picture } from "../../../picture/live";
import { NOT_LOADED } from "../../../scene/failure";
import { notify } from "../state/notices";
import { type FrameView, posesSameProblem, useResult } from "../state/result-store";
import { type SceneState, setScene, useSceneStore } from "../state/scene-store";
import { fieldsInView } from "../viewport/field-choice";
import { pictureDetail } from "../viewport/webgl";
import { Stopped, Thread } from "./thread";

/** A superseded solve may run this long, since it gives feedback and a new worker starts cold. */
const GRACE = { change: 400, drag: 1500 };
/** Frames are shown as they come only once a solve has taken this long, or they would just flicker. */
const STREAM_AFTER = 350;

interface Job extends SceneState {
  started: number;
}

let thread: Thread;
let spare: Thread | undefined;
let running: Job | undefined;
let impatience: ReturnType<typeof setTimeout> | undefined;

const answers = (job: SceneState | undefined, wanted: SceneState): boolean =>
  !!job && posesSameProblem(job.scene, wanted.scene) && (wanted.isDragging || !job.isDragging);

const newThread = (): Thread =>
  // A worker that never started is reported by the solve that needs it.
  new Thread((message) => message === NOT_LOADED || notify(message, "error"));

export function startLiveSolver(): void {
  thread = newThread();
  useSceneStore.subscribe(catchUp);
}

function catchUp(): void {
  const wanted = useSceneStore.getState();
  clearTimeout(impatience);
  if (running) {
    const grace = running.isDragging ? GRACE.drag : GRACE.change;
    if (!answers(running, wanted))
      impatience = setTimeout(() => thread.stop(), running.started + grace - performance.now());
  } else if (answers(useResult.getState().shown, wanted))
    useResult.setState({ progress: undefined, streamed: undefined });
  else void run({ ...wanted, started: performance.now() });
}

async function run(job: Job): Promise<void> {
  if (thread.ending) {
    thread = spare && !spare.ending ? spare : newThread();
    spare = undefined;
  }
  running = job;
  useResult.setState(({ progress }) => ({
    progress: { stage: "Starting", since: progress?.since ?? job.started },
    streamed: undefined,
  }));
  const record = new Recording(job);
  thread.onEvent = (event) => event.kind !== "row" && record.take(event);
  const dragged = job.isDragging ? fieldsInView(job.scene, job.method, useResult.getState().shown) : undefined;
  const warmUp = setTimeout(() => (spare ??= newThread()), GRACE.change / 2);
  let outcome: Outcome | undefined;
  try {
    outcome = await thread.run<Outcome>((api) => api.solve(job.scene, pictureDetail(), dragged));
  } catch (error) {
    if (!(error instanceof Stopped)) outcome = { failure: { message: (error as Error).message } };
  }
  clearTimeout(warmUp);
  running = undefined;
  if (outcome && (!("failure" in outcome) || answers(job, useSceneStore.getState()))) show(job, outcome, record);
  catchUp();
}

function show(job: Job, outcome: Outcome, { frames, residuals }: Recording): void {
  // Each drag leaves its timings for the browser's profiler and the benchmark, until the next ordinary solve.
  if (job.isDragging) performance.measure("drag solve", { start: job.started });
  else performance.clearMeasures("drag solve");
  const failed = "failure" in outcome;
  const previous = useResult.getState().shown;
  // With no mesh of its own to show, a failure keeps the last one, bare.
  const hasOwnMesh = !!(outcome.picture ?? outcome.volume);
  const bare = {
    picture: previous?.picture && { ...previous.picture, samples: {}, marks: [] },
    volume: previous?.volume && { mesh: previous.volume.mesh, fields: {} },
  };
  // Typing passes through faulty texts, so the last good picture of the same work stays.
  const isOld =
    failed && !!outcome.failure.span && previous?.work.id === job.work.id && !!(previous.summary ?? previous.isOld);
  const shown = {
    ...job,
    ...(!hasOwnMesh && bare),
    ...outcome,
    hasOwnMesh,
    ...(isOld && { isOld, hasOwnMesh: false, picture: previous.picture, volume: previous.volume }),
    frames: failed ? [] : frames,
    residuals,
  };
  useResult.setState({
    shown,
    streamed: undefined,
    frameIndex: undefined,
    progress: { stage: "Starting", since: performance.now() },
    ...(!failed && !job.isDragging && { lastGood: job }),
  });
}

/** Gathers a solve's frames as they arrive. */
class Recording {
  frames: FrameView[] = [];
  residuals: number[] = [];
  private last?: Picture;

  constructor(private readonly job: Job) {}

  take(event: LiveEvent): void {
    if (event.kind === "progress") {
      useResult.setState(({ progress }) => ({
        progress: progress && { ...progress, stage: event.stage, fraction: event.fraction },
      }));
      return;
    }
    if (event.info.residual !== undefined) this.residuals = [...this.residuals, event.info.residual];
    if (!event.picture) return;
    this.last = { ...this.last, ...event.picture } as Picture;
    this.frames = [
      ...this.frames.filter(({ index }) => index % event.stride === 0),
      { index: event.index, label: event.info.label, picture: this.last },
    ];
    if (performance.now() - this.job.started < STREAM_AFTER) return;
    useResult.setState(({ streamed }) => ({
      streamed: { ...this.job, frames: this.frames, residuals: this.residuals },
      ...(!streamed && { frameIndex: undefined }),
    }));
  }
}

/** Stops the solve and returns to the last scene that was solved. Undo leads back to the abandoned one. */
export function cancelSolve(): void {
  if (!running) return;
  const { lastGood } = useResult.getState();
  const wanted = useSceneStore.getState();
  if (lastGood && !posesSameProblem(lastGood.scene, wanted.scene)) {
    setScene(lastGood.scene, { method: lastGood.method, work: lastGood.work });
    notify("Cancelled, and back at the last scene that was solved. Undo returns to the other.");
  } else
    show(
      { ...wanted, started: running.started },
      { failure: { message: "The solve was cancelled: change anything, such as the mesh size, to solve again." } },
      new Recording(running),
    );
  thread.stop();
}

export function solveAgain(): void {
  useResult.setState(({ shown }) => ({
    shown: shown && { ...shown, scene: { ...shown.scene, mesh: { ...shown.scene.mesh } } },
  }));
  catchUp();
}
