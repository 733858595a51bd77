import { type ReactNode, useEffect, useMemo, useState } from "react";
import type { Method } from "../../methods/method";
import type { View } from "../../scene/schema";
import type { Carving } from "../../scene/volume/carver";
import type { VolumePicture } from "../../scene/volume-picture";
import { measuresFor, useQuality } from "../drawer/use-quality";
import { Messages } from "../shell/Messages";
import { updateView, useSceneStore } from "../state/scene-store";
import { useUi } from "../state/ui-store";
import { ColourBar } from "../viewport/ColourBar";
import { scaleFor } from "../viewport/display";
import { HOME, type OrbitCamera } from "./orbit";
import { carvingOf, chooseVolumeField, settingsOf } from "./settings";
import { useCarved } from "./use-carved";
import { VolumeSliders, VolumeToolbar } from "./VolumeControls";
import { VolumeView } from "./VolumeView";

const NO_VIEW: View = {};
const SETTLE = 150;

/** The camera reaches the scene only once it rests, since each change of the scene is saved. */
function useSettlingCamera(saved = HOME): [OrbitCamera, (camera: OrbitCamera) => void] {
  const [moving, setMoving] = useState<OrbitCamera>();
  useEffect(() => {
    if (!moving) return;
    const timer = setTimeout(() => {
      updateView({ camera: moving });
      setMoving((latest) => (latest === moving ? undefined : latest));
    }, SETTLE);
    return () => clearTimeout(timer);
  }, [moving]);
  return [moving ?? saved, setMoving];
}

export default function VolumeViewport({ picture, method }: { picture: VolumePicture; method: Method }): ReactNode {
  const view = useSceneStore((state) => state.scene.view ?? NO_VIEW);
  const { tab, selectedCell, qualityMeasure } = useUi();
  const measure = tab === "quality" ? measuresFor(picture.mesh).find(({ id }) => id === qualityMeasure) : undefined;
  const perCell = useQuality(measure && picture.mesh)?.[qualityMeasure];
  const choice = chooseVolumeField(view, method, picture);
  const settings = settingsOf(view, picture, perCell ? undefined : choice.field?.id);
  const locked = perCell ? undefined : view.range;
  const wanted = JSON.stringify(carvingOf(settings, choice, locked));
  const carving = useMemo((): Carving => ({ ...JSON.parse(wanted), perCell }), [wanted, perCell]);
  const shape = useCarved(picture, carving);
  const [camera, setCamera] = useSettlingCamera(view.camera);
  const range = shape?.carved.range;
  const scale = useMemo(() => range && scaleFor(range, locked), [range, locked]);
  const label = perCell ? measure?.label : choice.label;
  // A failed solve leaves no field on show, not even until its own shape is ready.
  const isDrawn = shape && scale && (choice.field || shape.picture === picture || !shape.carving.field);
  return (
    <section
      className="viewport"
      aria-label="Viewport"
      aria-busy={shape?.carving !== carving || shape.picture !== picture}
    >
      <div className="toolbar">
        <VolumeToolbar view={view} settings={settings} choice={choice} />
      </div>
      <div className="stage">
        {isDrawn && (
          <>
            <VolumeView
              {...{ shape, view, scale, label, camera }}
              onCamera={setCamera}
              selectedCell={tab === "cell" ? selectedCell : undefined}
              onSelect={(cell) => useUi.setState({ selectedCell: cell, tab: "cell" })}
            />
            {label && <ColourBar scale={scale} />}
            <VolumeSliders settings={settings} camera={camera} range={locked ?? shape.carved.range} />
          </>
        )}
        <Messages />
      </div>
    </section>
  );
}
