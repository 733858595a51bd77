import { Box } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Slider } from "../../../base/slider";
import { volumeFamilies } from "../../../mesh/volume/generate";
import type { VolumeThumbnail } from "../../../picture/volume/thumbnail";
import { dimensionOf, isRecipe } from "../../../scene/schema";
import { SliderField } from "../../kit/controls/SliderField";
import { updateScene, useScene } from "../../kit/state/scene-store";
import { runErrand } from "../../kit/workers/thread";
import { FamilySettings } from "./FamilySettings";
import { chooseVolumeFamily, extrudeMesh } from "./volume-actions";
import "./families.css";

const SIZE: Slider = {
  id: "size",
  label: "Size",
  meaning: "Cells along a side. Larger sizes can be typed.",
  default: 6,
  min: 1,
  max: 24,
  step: 1,
};
const LAYERS: Slider = {
  ...SIZE,
  id: "layers",
  label: "Layers",
  meaning: "How many layers of prisms the plane mesh becomes.",
};

let drawn: Promise<VolumeThumbnail[]> | undefined;

function useThumbnails(): VolumeThumbnail[] {
  const [thumbnails, setThumbnails] = useState<VolumeThumbnail[]>([]);
  useEffect(() => {
    drawn ??= runErrand((api) => api.previewVolumes(volumeFamilies.map(({ id }) => id)));
    drawn.then(setThumbnails, () => (drawn = undefined));
  }, []);
  return thumbnails;
}

/** The 3D families, and the extrusion of a plane mesh. */
export default function VolumeFamilies(): ReactNode {
  const { mesh } = useScene();
  const thumbnails = useThumbnails();
  const isVolume = dimensionOf(mesh) === 3;
  const recipe = isVolume && isRecipe(mesh) ? mesh : undefined;
  const family = volumeFamilies.find(({ id }) => id === recipe?.family);
  const update = (patch: object, gesture?: string): void =>
    recipe && updateScene({ mesh: { ...recipe, ...patch } }, { gesture });
  return (
    <>
      <h3 className="volume-heading">
        <span>{family?.title ?? "In 3D"}</span>
        {!isVolume && (
          <button type="button" onClick={extrudeMesh}>
            <Box size={14} aria-hidden />
            Extrude this mesh
          </button>
        )}
      </h3>
      <fieldset className="thumbnails solids" aria-label="3D mesh family">
        {volumeFamilies.map(({ id, title, description }, i) => (
          <button
            key={id}
            type="button"
            className="thumbnail"
            aria-label={`${title} (3D)`}
            title={`${title}. ${description}`}
            aria-pressed={id === family?.id}
            onClick={() => chooseVolumeFamily(id)}
          >
            <svg viewBox="-4 -4 108 108" aria-hidden>
              {thumbnails[i]?.map(({ path, light }, face) => (
                <path
                  key={face}
                  d={path}
                  style={{ fill: `color-mix(in srgb, currentColor ${Math.round(34 * (1 - light))}%, var(--surface))` }}
                />
              ))}
            </svg>
          </button>
        ))}
      </fieldset>
      {recipe && (
        <SliderField
          slider={recipe.base ? LAYERS : SIZE}
          typedRange={{ max: 200 }}
          value={recipe.n}
          onChange={(n, gesture) => update({ n }, gesture)}
        />
      )}
      {recipe && family && <FamilySettings recipe={recipe} family={family} onChange={update} />}
    </>
  );
}
