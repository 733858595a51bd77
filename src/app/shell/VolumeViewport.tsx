import type { ReactNode } from "react";
import type { VolumePicture } from "../../picture/volume-picture";
import type { Method } from "../../problem/method";
import type { View } from "../../scene/schema";
import { useSceneStore } from "../kit/state/scene-store";
import { useUi } from "../kit/state/ui-store";
import { ColourBar } from "../kit/viewport/ColourBar";
import { useVolumeDisplay } from "../kit/volume/use-volume-display";
import { optionsOf, VolumeSliders, VolumeToolbar } from "../kit/volume/VolumeControls";
import { VolumeView } from "../kit/volume/VolumeView";
import { Messages } from "./Messages";
import { Panes } from "./Panes";
import { Toolbar } from "./Toolbar";

const NO_VIEW: View = {};

export default function VolumeViewport({ picture, method }: { picture: VolumePicture; method: Method }): ReactNode {
  const view = useSceneStore((state) => state.scene.view ?? NO_VIEW);
  const { tab, selectedCell } = useUi();
  const { choice, settings, shape, isBusy, scale, label, camera, onCamera } = useVolumeDisplay(
    picture,
    method,
    view,
    "live",
  );
  return (
    <section className="viewport" aria-label="Viewport" aria-busy={isBusy}>
      <Toolbar>
        <VolumeToolbar view={view} settings={settings} />
      </Toolbar>
      <Panes>
        {shape && (
          <>
            <VolumeView
              {...{ shape, view, scale, label, camera, onCamera }}
              selectedCell={tab === "cell" ? selectedCell : undefined}
              onSelect={(cell) => useUi.setState({ selectedCell: cell, tab: "cell" })}
            />
            {label && <ColourBar scale={scale} label={label} options={optionsOf(choice)} />}
            <VolumeSliders settings={settings} camera={camera} range={view.range ?? shape.carved.range} />
          </>
        )}
        <Messages />
      </Panes>
    </section>
  );
}
