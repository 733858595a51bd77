import { writableIn } from "../../mesh/formats/catalogue";
import { exportFields, exportMesh, exportView, saveScene, saveText } from "../kit/files/export";
import type { Command } from "../kit/registry";
import { copyEmbedding } from "../kit/state/links";
import { meshOf, useResult } from "../kit/state/result-store";
import { currentScene } from "../kit/state/scene-store";

/** The forms in which what is on show can leave the page. */
export function exportsOnOffer(): Command[] {
  const dimension = meshOf(useResult.getState())?.dimension ?? 2;
  return [
    { label: "Scene, to open again (.json)", run: saveScene },
    ...(currentScene().source === undefined
      ? []
      : [{ label: "Text of the problem (.vem)", words: "save as source", run: saveText }]),
    { label: "View, for slides (.png)", words: "picture image screenshot figure", run: exportView },
    ...(dimension === 2 ? [{ label: "Drawing of the mesh (.svg)", run: () => exportMesh("mesh.svg") }] : []),
    { label: "Fields, for ParaView (.vtu)", words: "solution vtk", run: exportFields },
    { label: "HTML for course notes (copy an iframe)", words: "embed", run: copyEmbedding },
    ...writableIn(dimension).map((extension) => ({
      label: `Mesh (.${extension})`,
      run: () => exportMesh(`mesh.${extension}`),
    })),
  ];
}
