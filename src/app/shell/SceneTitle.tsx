import { type ReactNode, useEffect, useState } from "react";
import { MAX_TITLE } from "../../scene/schema";
import { exampleOf } from "../../scene/setup";
import { titleOf } from "../kit/state/dimension";
import { updateScene, useSceneStore } from "../kit/state/scene-store";

/** Until the user names the scene, it goes by its example. */
export function SceneTitle(): ReactNode {
  const title = useSceneStore(({ scene, method }) => {
    if (scene.title) return scene.title;
    if (scene.source === undefined && (scene.exact ?? scene.data))
      return `${titleOf(scene.method)}, ${scene.exact ? "typed solution" : "own data"}`;
    return scene.example === "none" ? titleOf(scene.method) : exampleOf(scene, method).title;
  });
  const [typed, setTyped] = useState<string>();
  useEffect(() => void (document.title = `${title} · Tessera`), [title]);
  const commit = (): void => {
    if (typed !== undefined && typed.trim() !== title) updateScene({ title: typed.trim() || undefined });
    setTyped(undefined);
  };
  return (
    <input
      className="scene-title"
      aria-label="Title of the scene"
      title="Rename the scene"
      maxLength={MAX_TITLE}
      value={typed ?? title}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => (key === "Enter" ? commit() : key === "Escape" && setTyped(undefined))}
    />
  );
}
