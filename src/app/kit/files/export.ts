// What is exported belongs to the scene, even while the picture lags behind it.

import { writeSceneFile } from "../../../scene/files";
import { editsDone } from "../editing/commit";
import { download } from "../format";
import { dismissNotice, notify, reportingErrors } from "../state/notices";
import { typedText } from "../state/own-text";
import { meshOf, useResult } from "../state/result-store";
import { currentScene, useSceneStore } from "../state/scene-store";
import { settled } from "../state/settled";
import { runErrand } from "../workers/thread";

async function caughtUp(): Promise<void> {
  await editsDone();
  const isBehind = !!useResult.getState().progress;
  if (isBehind) notify("The file will be saved as soon as the solve ends.");
  await settled();
  if (isBehind) dismissNotice();
}

export const exportMesh = (name: string): Promise<boolean> =>
  reportingErrors(async () => {
    await caughtUp();
    const mesh = meshOf(useResult.getState());
    if (mesh) download(name, await runErrand((api) => api.exportMesh(mesh, name)));
  });

export const exportFields = (): Promise<boolean> =>
  reportingErrors(async () => {
    await editsDone();
    const scene = currentScene();
    download(`${scene.method}.vtu`, await runErrand((api) => api.exportFields(scene)));
  });

export const exportView = (): Promise<boolean> =>
  reportingErrors(async () => {
    const { viewAsPng } = await import("../export/png");
    await caughtUp();
    // A new result takes one frame to be laid out, and one to be drawn.
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    download(`${currentScene().method}.png`, await viewAsPng());
  });

export const saveText = (): void => download("problem.vem", typedText(useSceneStore.getState()) ?? "");

export const saveScene = (): void => download(`${currentScene().method}.tessera.json`, writeSceneFile(currentScene()));
