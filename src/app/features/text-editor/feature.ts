import { type Feature, later } from "../../kit/registry";
import { TEXT_PAGE } from "../../kit/state/own-text";
import { useSceneStore } from "../../kit/state/scene-store";
import { useUi } from "../../kit/state/ui-store";

// The editor opens with a typed problem and closes with it. A lesson's step keeps the panel for its own controls.
useSceneStore.subscribe(({ scene, work }, before) => {
  if (scene.source === undefined) {
    if (useUi.getState().panelPage === TEXT_PAGE) useUi.setState({ panelPage: undefined });
  } else if (before.scene?.source === undefined || work.id !== before.work.id) {
    if (!work.isStep)
      useUi.setState(({ sheet }) => ({ panelPage: TEXT_PAGE, sheet: sheet && "problem", hasInteracted: true }));
    // If this cannot be loaded, neither can the editor, which says so.
    import("./reading").then(({ keepReading }) => keepReading()).catch(() => {});
  }
});

export default {
  pages: [
    {
      id: TEXT_PAGE,
      label: "Text",
      rank: 10,
      isWide: true,
      takesFocus: true,
      Content: later(async () => (await import("./TextPage")).TextPage),
    },
  ],
  finders: [async () => (await import("./findings")).findings()],
} satisfies Feature;
