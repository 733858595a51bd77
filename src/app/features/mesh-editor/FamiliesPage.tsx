import type { ReactNode } from "react";
import { dimensionOf, isRecipe, type MeshRecipe } from "../../../scene/schema";
import { Thumbnails } from "../../kit/controls/Thumbnails";
import { updateRecipe } from "../../kit/editing/remesh";
import { baseOf } from "../../kit/state/dimension";
import { updateScene, useMethod, useScene } from "../../kit/state/scene-store";
import { SizeField } from "./FamilySettings";
import { useFamilyChoices } from "./family-choices";
import { useVolumeChoices } from "./VolumeFamilies";

const GROUPS: Record<string, string[]> = {
  "Polygons from points": ["cvt", "voronoi", "agglomerated"],
  "Regular tilings": ["hexagon", "quad", "triangle", "triangle-back", "crisscross"],
  "Distorted grids": ["distorted-quad", "distorted-triangle", "distorted-hexagon", "kershaw", "stretched"],
  "Against the theory's rules": ["nonconvex", "zigzag", "web", "kangaroo", "tiny-edges"],
};

const groupOf = (id: string): string =>
  Object.keys(GROUPS).find((name) => GROUPS[name].includes(id)) ?? "Graded and mapped";

/** Every family, with what it is known for. It takes the panel's place, so the picture stays in view. */
export function FamiliesPage(): ReactNode {
  const { mesh } = useScene();
  const method = useMethod();
  const plane = useFamilyChoices(Object.values(GROUPS).flat()).map((choice) => ({
    ...choice,
    group: groupOf(choice.id),
  }));
  const solids = useVolumeChoices().map((choice) => ({ ...choice, group: "Polyhedra" }));
  const spec = baseOf(mesh) ?? mesh;
  const recipe = isRecipe(spec) ? spec : undefined;
  const resize = (patch: Partial<MeshRecipe>, gesture?: string): unknown =>
    recipe && dimensionOf(recipe) === 3
      ? updateScene({ mesh: { ...recipe, ...patch } }, { gesture })
      : updateRecipe(patch, gesture);
  return (
    <>
      <Thumbnails
        label="Mesh family"
        choices={method.volume ? [...plane, ...solids] : plane}
        chosen={recipe?.family}
        isList
      />
      {recipe && (
        <footer>
          <SizeField recipe={recipe} onChange={resize} />
        </footer>
      )}
    </>
  );
}
