import { type ReactNode, useMemo } from "react";
import type { Picture, Pictured } from "../../../picture/live";
import type { VolumePicture } from "../../../picture/volume-picture";
import type { Method } from "../../../problem/method";
import type { View } from "../../../scene/schema";
import { useVolumeDisplay } from "../volume/use-volume-display";
import { VolumeView } from "../volume/VolumeView";
import { Glyphs, Marks } from "./Annotations";
import { ColourBar } from "./ColourBar";
import { distanceFrom, frameOf, HOME, useCamera } from "./camera";
import { Field, useStage, WhenDrawn } from "./Field";
import { Readout } from "./Readout";
import { useHasOwnColours } from "./shared-range";
import { useDisplayOf } from "./use-display";
import { usePointer } from "./use-pointer";

interface StillProps {
  method: Method;
  view?: View;
  /** Whether it shares the live view's camera and scales. */
  isLinked?: boolean;
  onDrawn?(): void;
}

/** A solved scene that cannot be edited. */
export function Still({ pictured: { picture, volume }, ...props }: StillProps & { pictured: Pictured }): ReactNode {
  return volume ? <VolumeStill picture={volume} {...props} /> : picture && <PlaneStill picture={picture} {...props} />;
}

/** Domains that differ by more than this share are each framed for themselves. */
const SAME_DOMAIN = 0.25;

function PlaneStill({ picture, method, view, isLinked, onDrawn }: StillProps & { picture: Picture }): ReactNode {
  const display = useDisplayOf({ picture, method, view, side: isLinked ? "beside" : undefined });
  const live = useCamera();
  const camera = useMemo(() => {
    const frame = frameOf(picture);
    if (!isLinked) return { ...HOME, frame };
    return distanceFrom(live.frame, frame) < SAME_DOMAIN ? live : { ...live, frame };
  }, [picture, live, isLinked]);
  const [area, stage] = useStage(display, camera);
  const handlers = usePointer(stage, false);
  const isLaidOut = (): boolean => stage?.projection.width === area.current?.clientWidth;
  const hasOwnColours = useHasOwnColours(isLinked ? "beside" : undefined);
  return (
    <div ref={area} className="surface" data-tool="select" {...handlers}>
      <Field stage={stage} view={view} onDrawn={() => isLaidOut() && onDrawn?.()} />
      <svg className="overlay" aria-hidden>
        {stage && <Glyphs stage={stage} />}
        {stage && <Marks stage={stage} />}
      </svg>
      {stage && isLinked && <Readout stage={stage} />}
      {display && hasOwnColours && <ColourBar scale={display.scale} isLockable={false} />}
    </div>
  );
}

const NO_VIEW: View = {};

function VolumeStill({
  picture,
  method,
  view = NO_VIEW,
  isLinked,
  onDrawn,
}: StillProps & { picture: VolumePicture }): ReactNode {
  const { shape, scale, label, camera, onCamera } = useVolumeDisplay(
    picture,
    method,
    view,
    isLinked ? "beside" : undefined,
  );
  const hasOwnColours = useHasOwnColours(isLinked ? "beside" : undefined);
  return (
    shape && (
      <>
        <VolumeView {...{ shape, view, scale, label, camera, onCamera }} onSelect={() => {}} />
        {hasOwnColours && <ColourBar scale={scale} isLockable={false} />}
        {shape.picture === picture && <WhenDrawn onDrawn={() => setTimeout(() => onDrawn?.(), 50)} />}
      </>
    )
  );
}
