import { findById } from "../base/errors";
import { methods } from "../methods/registry";
import type { Method } from "../problem/method";
import { SCENE_VERSION, type Scene } from "./schema";

/** A method's showpiece in the plane, on the mesh that goes with it. */
export function showpieceOf(id: string, method: Method): Scene {
  const { showpiece } = findById(methods, id, "method");
  const example = findById(method.examples, showpiece.example, "example");
  return {
    version: SCENE_VERSION,
    method: id,
    example: example.id,
    ...(showpiece.order && { order: showpiece.order }),
    mesh: example.mesh ?? { family: "cvt", n: 16 },
    view: { field: showpiece.field ?? example.field },
  };
}
