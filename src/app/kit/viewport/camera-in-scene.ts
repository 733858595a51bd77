// Keeps the plane's camera in the scene's view, and so in files, links, slides and the autosave.
import type { View } from "../../../scene/schema";
import { updateView, useSceneStore } from "../state/scene-store";
import { HOME, useCamera } from "./camera";

/** The camera reaches the scene only once it rests, since each change of the scene is saved. */
const SETTLE = 150;

let agreed: View["planeCamera"];
let settling: ReturnType<typeof setTimeout> | undefined;

function writeToScene(): void {
  const { zoom, pan, azimuth, elevation } = useCamera.getState();
  const pose = { zoom, pan, azimuth, elevation };
  if (JSON.stringify(pose) === JSON.stringify({ ...HOME, ...agreed })) return;
  if (useSceneStore.getState().isDragging) return writeLater();
  agreed = JSON.stringify(pose) === JSON.stringify(HOME) ? undefined : pose;
  updateView({ planeCamera: agreed });
}

function writeLater(): void {
  clearTimeout(settling);
  settling = setTimeout(writeToScene, SETTLE);
}

export function keepCameraInScene(): void {
  useCamera.subscribe(writeLater);
  useSceneStore.subscribe(({ scene }) => {
    if (scene.view?.planeCamera === agreed) return;
    agreed = scene.view?.planeCamera;
    useCamera.setState(agreed ?? HOME);
  });
}
