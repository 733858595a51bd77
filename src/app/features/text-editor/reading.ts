// Reads what is typed. A worker tries each text first, and only one that compiles there reaches the scene.

import { create } from "zustand";
import type { Attempt } from "../../../../workers/tessera";
import type { Explanation } from "../../../language/explain";
import { methodFor } from "../../../methods/registry";
import { meshAfterEdit, withEditedText } from "../../../scene/edited-text";
import { describeFailure, type Failure } from "../../../scene/failure";
import { dimensionOf } from "../../../scene/schema";
import { typedText } from "../../kit/state/own-text";
import { useResult } from "../../kit/state/result-store";
import { endGestureNamed, setScene, useSceneStore } from "../../kit/state/scene-store";
import { Stopped, Thread } from "../../kit/workers/thread";

/** In milliseconds. A fault waits longer than a result, as a word that is half typed is no fault yet. */
const PAUSE = { reading: 60, fault: 400, undoStep: 1200 };
const TIME_LIMIT = 20_000;
const TOO_SLOW = "This text takes too long to compile: simplify its longest formula.";

interface Reading {
  /** Of the last text that compiled. */
  explained?: { text: string; explanation?: Explanation };
  fault?: { text: string; failure: Failure };
}

export const useReading = create<Reading>(() => ({}));
useReading.subscribe(({ fault }) => useResult.setState({ isTextFaulty: !!fault }));

let thread: Thread | undefined;
let isBusy = false;
let lastAsked: string | undefined;
const timers: Partial<Record<keyof typeof PAUSE, ReturnType<typeof setTimeout>>> = {};

function after(pause: keyof typeof PAUSE, run: () => void): void {
  clearTimeout(timers[pause]);
  timers[pause] = setTimeout(run, PAUSE[pause]);
}

/** A run of keystrokes is one undo step. */
export function type(typed: string): void {
  const { scene, work } = useSceneStore.getState();
  if (scene.source === undefined) return;
  setScene(scene, { gesture: "typing", drafts: { ...work.drafts, text: { over: scene.source, typed } } });
  after("undoStep", () => endGestureNamed("typing"));
}

function question(): string | undefined {
  const state = useSceneStore.getState();
  const { source, order, parameters, mesh } = state.scene;
  return source && JSON.stringify([typedText(state), source, order, parameters, dimensionOf(mesh)]);
}

async function read(text: string): Promise<Failure | undefined> {
  const { scene } = useSceneStore.getState();
  const dimension = dimensionOf(meshAfterEdit(scene, text));
  const settings = text === scene.source ? { order: scene.order, parameters: scene.parameters } : {};
  if (!thread || thread.ending) thread = new Thread();
  const limit = setTimeout(() => thread?.stop(), TIME_LIMIT);
  const attempt = await thread
    .run<Attempt<Explanation | undefined>>((api) => api.readText(text, { dimension, ...settings }))
    .finally(() => clearTimeout(limit));
  if ("failure" in attempt) return attempt.failure;
  const method = await methodFor({ ...scene, source: text }, dimension);
  const now = useSceneStore.getState();
  const mesh = meshAfterEdit(now.scene, text);
  if (typedText(now) !== text || dimensionOf(mesh) !== dimension) return undefined;
  useReading.setState({ explained: { text, explanation: attempt.value }, fault: undefined });
  if (text === now.scene.source) return undefined;
  // The keystroke made the undo step already.
  const work = { ...now.work, drafts: { ...now.work.drafts, text: undefined } };
  setScene(withEditedText(now.scene, now.method, method, mesh), { method, work, isQuiet: true });
  return undefined;
}

async function catchUp(): Promise<void> {
  const text = typedText(useSceneStore.getState());
  if (isBusy || question() === lastAsked) return;
  lastAsked = question();
  if (text === undefined) return useReading.setState({ explained: undefined, fault: undefined });
  isBusy = true;
  const failure = await read(text).catch((error: unknown) =>
    error instanceof Stopped ? { message: TOO_SLOW } : describeFailure(error),
  );
  isBusy = false;
  if (failure)
    after(
      "fault",
      () => typedText(useSceneStore.getState()) === text && useReading.setState({ fault: { text, failure } }),
    );
  await catchUp();
}

useSceneStore.subscribe(() => after("reading", catchUp));

export const keepReading = (): void => void catchUp();
