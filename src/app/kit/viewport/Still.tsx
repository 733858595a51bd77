import { type ReactNode, useMemo } from "react";
import type { Picture, Pictured } from "../../../picture/live";
import type { VolumePicture } from "../../../picture/volume-picture";
import type { Method } from "../../../problem/method";
import type { Scene, View } from "../../../scene/schema";
import { useVolumeDisplay } from "../volume/use-volume-display";
import { VolumeView } from "../volume/VolumeView";
import { Glyphs, Marks } from "./Annotations";
import { ColourBar } from "./ColourBar";
import { distanceFrom, frameOf, useCamera } from "./camera";
import { Field, useStage } from "./Field";
import { Readout } from "./Readout";
import { Axes, Sides } from "./Surroundings";
import { useHasOwnColours } from "./shared-range";
import { useDisplayOf } from "./use-display";
import { usePointer } from "./use-pointer";

interface StillProps {
  scene: Scene;
  method: Method;
  view?: View;
}

/** A solved scene that cannot be edited. It shares the live view's camera and scales. */
export function Still({ pictured: { picture, volume }, ...props }: StillProps & { pictured: Pictured }): ReactNode {
  return volume ? <VolumeStill picture={volume} {...props} /> : picture && <PlaneStill picture={picture} {...props} />;
}

/** Domains that differ by more than this share are each framed for themselves. */
const SAME_DOMAIN = 0.25;

function PlaneStill({ picture, scene, method, view }: StillProps & { picture: Picture }): ReactNode {
  const display = useDisplayOf({ picture, method, view, side: "beside" });
  const live = useCamera();
  const camera = useMemo(() => {
    const frame = frameOf(picture);
    return distanceFrom(live.frame, frame) < SAME_DOMAIN ? live : { ...live, frame };
  }, [picture, live]);
  const [area, stage] = useStage(display, camera);
  const handlers = usePointer(stage, false);
  const hasOwnColours = useHasOwnColours("beside");
  return (
    <div ref={area} className="surface" data-tool="select" {...handlers}>
      <Field stage={stage} view={view} />
      <svg className="overlay" aria-hidden>
        {stage && view?.axes && <Axes stage={stage} />}
        {stage && <Glyphs stage={stage} />}
        {stage && view?.symbols !== false && <Sides stage={stage} scene={scene} method={method} />}
        {stage && <Marks stage={stage} />}
      </svg>
      {stage && <Readout stage={stage} />}
      {display && hasOwnColours && <ColourBar scale={display.scale} label={display.label} />}
    </div>
  );
}

const NO_VIEW: View = {};

function VolumeStill({ picture, method, view = NO_VIEW }: StillProps & { picture: VolumePicture }): ReactNode {
  const { shape, scale, label, camera, onCamera } = useVolumeDisplay(picture, method, view, "beside");
  const hasOwnColours = useHasOwnColours("beside");
  return (
    shape && (
      <>
        <VolumeView {...{ shape, view, scale, label, camera, onCamera }} onSelect={() => {}} />
        {hasOwnColours && <ColourBar scale={scale} label={label} />}
      </>
    )
  );
}
