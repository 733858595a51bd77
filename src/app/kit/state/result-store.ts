import { create } from "zustand";
import type { AnyMesh } from "../../../mesh/volume/volume-mesh";
import type { Picture, Solved } from "../../../picture/live";
import type { Failure } from "../../../scene/failure";
import type { Scene } from "../../../scene/schema";
import type { SceneState } from "./scene-store";

export interface FrameView {
  index: number;
  label: string;
  picture: Picture;
}

/** A solve's time steps or iterates. */
export interface Film extends SceneState {
  frames: FrameView[];
  residuals: number[];
}

export interface Shown extends Film, Partial<Solved> {
  failure?: Failure;
  /** False if the picture's mesh is left over from an earlier scene. */
  hasOwnMesh: boolean;
  /** Whether the picture is that of an earlier text, kept because this one failed. */
  isOld?: boolean;
}

/** The solve of the scene that is pinned beside the live one. */
export type Beside = Pick<Shown, "scene" | "method" | "failure" | keyof Solved>;

interface ResultState {
  beside?: Beside;
  /** The last solve that ended, with the scene that it belongs to. */
  shown?: Shown;
  /** The frames of a solve that is still running. */
  streamed?: Film;
  lastGood?: SceneState;
  /** Whether what is typed does not compile, so that the result is that of an earlier text. */
  isTextFaulty?: boolean;
  /** Set while the result is behind the scene. */
  progress?: { stage: string; fraction?: number; since: number };
  /** The frame on show. Without one it is the latest, or the final result. */
  frameIndex?: number;
}

export const useResult = create<ResultState>(() => ({}));

export const posesSameProblem = (a: Scene, b: Scene): boolean =>
  (Object.keys({ ...a, ...b }) as (keyof Scene)[]).every(
    (key) => key === "view" || key === "title" || key === "beside" || a[key] === b[key],
  );

export const filmOf = ({ streamed, shown }: ResultState): Film | undefined => streamed ?? shown;

export function pictureOf({ streamed, shown, frameIndex }: ResultState): Picture | undefined {
  const chosen = frameIndex === undefined ? streamed?.frames.at(-1) : (streamed ?? shown)?.frames[frameIndex];
  return chosen?.picture ?? shown?.picture;
}

/** The mesh on show, of either dimension. */
export const meshOf = (state: ResultState): AnyMesh | undefined => pictureOf(state)?.mesh ?? state.shown?.volume?.mesh;
