// Lets the microscope watch while one cell's element and matrix are built. At any other time it does nothing.
import type { Matrix } from "../../linalg/dense/matrix";

/** The system G Π = B that defines an element's projector. */
export interface ProjectorSystem {
  product: "energy" | "l2";
  G: Matrix;
  B: Matrix;
  projector: Matrix;
  /** If the projector's range is not all polynomials: a column of coefficients for each member of its basis. */
  range?: Matrix;
}

interface Recording {
  keepsStabilisation: boolean;
  hasMetStabilisation: boolean;
  /** By the element's matrix D. */
  projectors: Map<Matrix, ProjectorSystem>;
}

let recording: Recording | undefined;

export const isRecording = (): boolean => recording !== undefined;

/** Marks a weight as a stabilisation's. A local matrix with these weights at zero is its consistency part. */
export function stabilising(weight: number): number {
  if (!recording) return weight;
  recording.hasMetStabilisation = true;
  return recording.keepsStabilisation ? weight : 0;
}

export const hasMetStabilisation = (): boolean => !!recording?.hasMetStabilisation;

/** Tells of the projector of the element with this D. A later one replaces it, as a method's own does. */
export function noteProjector(D: Matrix, system: ProjectorSystem): void {
  recording?.projectors.set(D, system);
}

export const notedProjector = (D: Matrix): ProjectorSystem | undefined => recording?.projectors.get(D);

/** Cells keep what is built on them, so `work` must use cells of its own. */
export function recorded<T>(keepsStabilisation: boolean, work: () => T): T {
  recording = { keepsStabilisation, hasMetStabilisation: false, projectors: new Map() };
  try {
    return work();
  } finally {
    recording = undefined;
  }
}
