import { type ReactNode, useEffect, useState } from "react";
import { volumeFamilies } from "../../../mesh/volume/generate";
import type { VolumeThumbnail } from "../../../picture/volume/thumbnail";
import type { MeshRecipe } from "../../../scene/schema";
import { Fold } from "../../kit/controls/Fold";
import { type Choice, Thumbnails } from "../../kit/controls/Thumbnails";
import { updateScene } from "../../kit/state/scene-store";
import { runErrand } from "../../kit/workers/thread";
import { FamilySettings, hasSettings, SizeField } from "./FamilySettings";
import { chooseVolumeFamily } from "./volume-actions";

let drawn: Promise<VolumeThumbnail[]> | undefined;

export function useVolumeChoices(): Choice[] {
  const [thumbnails, setThumbnails] = useState<VolumeThumbnail[]>([]);
  useEffect(() => {
    drawn ??= runErrand((api) => api.previewVolumes(volumeFamilies.map(({ id }) => id)));
    drawn.then(setThumbnails, () => (drawn = undefined));
  }, []);
  return volumeFamilies.map(({ id, title, description }, i) => ({
    id,
    title: `${title} (3D)`,
    caption: title,
    description,
    drawing: thumbnails[i]?.map(({ path, light }, face) => (
      <path
        key={face}
        d={path}
        style={{ fill: `color-mix(in srgb, currentColor ${Math.round(34 * (1 - light))}%, var(--surface))` }}
      />
    )),
    choose: () => chooseVolumeFamily(id),
  }));
}

/** The families of polyhedra, and the settings of the chosen one. A loaded mesh has no recipe. */
export default function VolumeFamilies({ recipe }: { recipe?: MeshRecipe }): ReactNode {
  const family = volumeFamilies.find(({ id }) => id === recipe?.family);
  const update = (patch: Partial<MeshRecipe>, gesture?: string): void =>
    recipe && updateScene({ mesh: { ...recipe, ...patch } }, { gesture });
  return (
    <>
      <Thumbnails
        label="3D mesh family"
        choices={useVolumeChoices()}
        chosen={family?.id}
        point={recipe?.base ? undefined : "families"}
      />
      {recipe && <SizeField recipe={recipe} onChange={update} />}
      {recipe && family && hasSettings(family) && (
        <Fold id="3D settings" heading="Settings">
          <FamilySettings recipe={recipe} family={family} onChange={update} />
        </Fold>
      )}
    </>
  );
}
