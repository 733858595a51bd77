import { InputError } from "../../base/errors";
import { withArcs } from "../../mesh/plane/arcs";
import type { Mesh } from "../../mesh/plane/mesh";

export function withArcsIfFine(mesh: Mesh, note: (text: string) => void): Mesh {
  try {
    return withArcs(mesh);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    note("The mesh is too coarse to follow its arcs, so chords stand in for them.");
    return mesh;
  }
}
