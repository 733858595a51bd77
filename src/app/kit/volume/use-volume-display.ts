import { useMemo } from "react";
import { create } from "zustand";
import type { Carving } from "../../../picture/volume/carver";
import type { VolumePicture } from "../../../picture/volume-picture";
import type { Method } from "../../../problem/method";
import type { View } from "../../../scene/schema";
import { updateView } from "../state/scene-store";
import { useUi } from "../state/ui-store";
import { type ColourScale, scaleFor } from "../viewport/display";
import { quantityOf, type Side, useHasOwnColours, useSharedRange } from "../viewport/shared-range";
import { pictureDetail } from "../viewport/webgl";
import { measuresFor, useQuality } from "../workers/use-quality";
import { HOME, type OrbitCamera } from "./orbit";
import { carvingOf, chooseVolumeField, settingsOf, type VolumeChoice, type VolumeSettings } from "./settings";
import { type Shape, useCarved } from "./use-carved";

const SETTLE = 150;

const useMoving = create<{ camera?: OrbitCamera }>(() => ({}));
let settling: ReturnType<typeof setTimeout> | undefined;

/** The camera reaches the scene only once it rests, since each change of the scene is saved. */
function onCamera(camera: OrbitCamera): void {
  useMoving.setState({ camera });
  clearTimeout(settling);
  settling = setTimeout(() => {
    updateView({ camera });
    useMoving.setState({ camera: undefined });
  }, SETTLE);
}

interface VolumeDisplay {
  choice: VolumeChoice;
  settings: VolumeSettings;
  shape?: Shape;
  /** Whether the shape is still that of an earlier picture or view. */
  isBusy: boolean;
  scale: ColourScale;
  label?: string;
  camera: OrbitCamera;
  onCamera(camera: OrbitCamera): void;
}

export function useVolumeDisplay(picture: VolumePicture, method: Method, view: View, side?: Side): VolumeDisplay {
  const measure = useUi(({ tab, qualityMeasure }) =>
    side && tab === "quality" ? measuresFor(picture.mesh).find(({ id }) => id === qualityMeasure) : undefined,
  );
  const quality = useQuality(measure && picture.mesh);
  const perCell = measure && quality?.[measure.id];
  const choice = chooseVolumeField(view, method, picture);
  const quantity = perCell
    ? measure?.id
    : quantityOf(choice.field, choice.field?.kind === "scalar" ? "value" : view.component);
  const settings = settingsOf(view, picture, perCell ? undefined : choice.field?.id);
  const hasOwnColours = useHasOwnColours(side);
  const locked = perCell || hasOwnColours ? undefined : view.range;
  const wanted = JSON.stringify(carvingOf(settings, choice, locked));
  const carving = useMemo(
    (): Carving => ({ ...JSON.parse(wanted), perCell, detail: pictureDetail() }),
    [wanted, perCell],
  );
  const shape = useCarved(picture, carving);
  const moving = useMoving((state) => side && state.camera);
  const range = useSharedRange(side, "colour", shape?.carved.range, quantity);
  const scale = useMemo(() => scaleFor(range, locked, view.colours, 3), [range, locked, view.colours]);
  // A failed solve leaves no field on show, not even until its own shape is ready.
  const isStale = !choice.field && shape?.picture !== picture && shape?.carving.field;
  return {
    choice,
    settings,
    shape: isStale ? undefined : shape,
    isBusy: shape?.carving !== carving || shape.picture !== picture,
    scale,
    label: perCell ? measure?.label : choice.label,
    camera: moving ?? view.camera ?? HOME,
    onCamera,
  };
}
