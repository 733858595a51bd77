import { lazy, type ReactNode } from "react";
import { formatCount } from "../../../base/errors";
import type { Slider } from "../../../base/slider";
import { families } from "../../../mesh/plane/generate/generate";
import { dimensionOf, isRecipe, type MeshSpec } from "../../../scene/schema";
import { Fold } from "../../kit/controls/Fold";
import { SliderField } from "../../kit/controls/SliderField";
import { Thumbnails } from "../../kit/controls/Thumbnails";
import { updateRecipe } from "../../kit/editing/remesh";
import { baseOf } from "../../kit/state/dimension";
import { useResult } from "../../kit/state/result-store";
import { updateScene, useMethod, useScene } from "../../kit/state/scene-store";
import { useUi } from "../../kit/state/ui-store";
import { FamilySettings, hasSettings, SizeField } from "./FamilySettings";
import { useFamilyChoices } from "./family-choices";

const VolumeFamilies = lazy(() => import("./VolumeFamilies"));

const FEATURED = ["cvt", "hexagon", "quad", "triangle", "voronoi", "kangaroo"];

const ADAPT: Slider = {
  id: "adapt",
  label: "Adaptive steps",
  meaning: "Solve, estimate, mark and refine this many times.",
  default: 0,
  min: 0,
  max: 24,
  step: 1,
};

const titleOf = (mesh: MeshSpec): string =>
  isRecipe(mesh)
    ? (families.find(({ id }) => id === mesh.family)?.title ?? "Polyhedra")
    : (mesh.title ?? "Given cell by cell");

export function MeshSummary(): ReactNode {
  const { mesh, adapt } = useScene();
  const cells = useResult(({ shown }) => (shown?.scene.mesh === mesh ? shown.summary?.cells : undefined));
  const base = baseOf(mesh);
  const count = cells && `${formatCount(cells)} ${cells === 1 ? "cell" : "cells"}`;
  return [titleOf(base ?? mesh), base && "extruded", adapt && "adapted", count].filter(Boolean).join(", ");
}

export function MeshSection(): ReactNode {
  const { mesh } = useScene();
  const isPlane = dimensionOf(mesh) === 2;
  const plane = isPlane ? mesh : baseOf(mesh);
  return (
    <>
      {!isRecipe(plane ?? mesh) && <p className="description">{titleOf(plane ?? mesh)}</p>}
      {plane && <PlaneFamilies mesh={plane} isBase={!isPlane} />}
      {!isPlane && <VolumeFamilies recipe={isRecipe(mesh) ? mesh : undefined} />}
    </>
  );
}

/** The plane mesh, or the base of an extruded one. */
function PlaneFamilies({ mesh, isBase }: { mesh: MeshSpec; isBase: boolean }): ReactNode {
  const { adapt } = useScene();
  const isAdaptive = useMethod().isAdaptive && !isBase;
  const recipe = isRecipe(mesh) ? mesh : undefined;
  const family = families.find(({ id }) => id === recipe?.family);
  return (
    <>
      <Thumbnails
        label="Mesh family"
        point="families"
        choices={useFamilyChoices(FEATURED)}
        chosen={family?.id}
        limit={FEATURED.length}
      />
      {recipe && <SizeField recipe={recipe} onChange={updateRecipe} />}
      <div className="links">
        <button
          type="button"
          className="link"
          data-page="families"
          onClick={() => useUi.setState({ panelPage: "families" })}
        >
          All {families.length} families
        </button>
        {(isAdaptive || (family && hasSettings(family))) && (
          <Fold id="mesh settings" heading="Settings" startsOpen={!!adapt}>
            {recipe && family && <FamilySettings recipe={recipe} family={family} onChange={updateRecipe} />}
            {isAdaptive && (
              <SliderField
                slider={ADAPT}
                typedRange={{ max: 60 }}
                value={adapt ?? 0}
                onChange={(steps, gesture) => updateScene({ adapt: steps || undefined }, { gesture })}
              />
            )}
          </Fold>
        )}
      </div>
    </>
  );
}
