import { lazy, type ReactNode, Suspense } from "react";
import type { Slider } from "../../../base/slider";
import { domains } from "../../../mesh/domain/domains";
import type { Family } from "../../../mesh/plane/generate/family";
import { families } from "../../../mesh/plane/generate/generate";
import { dimensionOf, isRecipe, type MeshSpec } from "../../../scene/schema";
import { exampleOf } from "../../../scene/setup";
import { Boundary } from "../../kit/controls/Boundary";
import { SliderField } from "../../kit/controls/SliderField";
import { updateRecipe } from "../../kit/editing/remesh";
import { baseOf, chooseMesh } from "../../kit/state/dimension";
import { useResult } from "../../kit/state/result-store";
import { updateScene, useMethod, useScene } from "../../kit/state/scene-store";
import { FamilySettings } from "./FamilySettings";
import { domainThumbnail, useFamilyThumbnails } from "./thumbnails";

const VolumeFamilies = lazy(() => import("./VolumeFamilies"));

const SIZE: Slider = {
  id: "size",
  label: "Size",
  meaning: "Cells along a side. Larger sizes can be typed.",
  default: 16,
  min: 1,
  max: 320,
  step: 1,
  log: true,
};
const ADAPT: Slider = {
  id: "adapt",
  label: "Adaptive steps",
  meaning: "Solve, estimate, mark and refine this many times.",
  default: 0,
  min: 0,
  max: 24,
  step: 1,
};
const DOMAIN_THUMBNAILS = domains.map(domainThumbnail);

function Thumbnail({
  label,
  title,
  path,
  isChosen,
  hasDots,
  onClick,
}: {
  label: string;
  title: string;
  path?: string;
  isChosen: boolean;
  hasDots?: boolean;
  onClick(): void;
}): ReactNode {
  return (
    <button
      type="button"
      className="thumbnail"
      aria-label={label}
      title={title}
      aria-pressed={isChosen}
      onClick={onClick}
    >
      <svg viewBox="-4 -4 108 108" aria-hidden>
        <path d={path} />
        {hasDots && <path className="dots" d={path?.replace(/[ML]([^MLZ]+)Z?/g, "M$1h0")} />}
      </svg>
    </button>
  );
}

const titleOf = (mesh: MeshSpec): string | undefined =>
  isRecipe(mesh) ? families.find(({ id }) => id === mesh.family)?.title : (mesh.title ?? "given cell by cell");

export function MeshPanel(): ReactNode {
  const { mesh, adapt } = useScene();
  const method = useMethod();
  const isReady = useResult((state) => !!state.shown);
  const base = baseOf(mesh);
  const isPlane = dimensionOf(mesh) === 2;
  const plane = isPlane ? mesh : base;
  return (
    <section className="panel-section" aria-labelledby="mesh-heading">
      <h2>
        <span id="mesh-heading">Mesh</span>
        <small>{base ? `${titleOf(base)}, extruded` : titleOf(mesh)}</small>
        {method.volume && (
          <button
            type="button"
            className="link"
            data-point="dimension"
            onClick={() => chooseMesh(isPlane ? 3 : (base ?? 2))}
          >
            {isPlane ? "To 3D" : "Back to 2D"}
          </button>
        )}
      </h2>
      {plane && <PlaneFamilies mesh={plane} />}
      {method.isAdaptive && isPlane && (
        <SliderField
          slider={ADAPT}
          typedRange={{ max: 60 }}
          value={adapt ?? 0}
          onChange={(steps, gesture) => updateScene({ adapt: steps || undefined }, { gesture })}
        />
      )}
      {method.volume && isReady && (
        <Boundary fallback={null}>
          <Suspense>
            <VolumeFamilies />
          </Suspense>
        </Boundary>
      )}
    </section>
  );
}

/** The plane mesh, or the base of an extruded one. */
function PlaneFamilies({ mesh }: { mesh: MeshSpec }): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const thumbnails = useFamilyThumbnails();
  const recipe = isRecipe(mesh) ? mesh : undefined;
  const family = families.find(({ id }) => id === recipe?.family);
  const own = exampleOf(scene, method).domain;
  const domain = recipe && (recipe.domain ?? own);
  const chooseFamily = ({ id, takesDensity }: Family): void =>
    void updateRecipe({ family: id, options: undefined, density: takesDensity ? recipe?.density : undefined });
  return (
    <>
      <fieldset className="thumbnails" aria-label="Mesh family" data-point="families">
        {families.map((entry, i) => (
          <Thumbnail
            key={entry.id}
            label={entry.title}
            title={`${entry.title}. ${entry.description}`}
            path={thumbnails[i]}
            hasDots={entry.id === "tiny-edges"}
            isChosen={entry === family}
            onClick={() => chooseFamily(entry)}
          />
        ))}
      </fieldset>
      {recipe && (
        <SliderField
          slider={SIZE}
          typedRange={{ max: 1500 }}
          value={recipe.n}
          onChange={(n, gesture) => updateRecipe({ n }, gesture)}
        />
      )}
      <fieldset className="thumbnails domains" aria-label="Domain" data-point="domains">
        {typeof own !== "string" && "loops" in own && (
          <Thumbnail
            label="The example's domain"
            title="The example's domain"
            path={domainThumbnail(own)}
            isChosen={domain === own}
            onClick={() => updateRecipe({ domain: undefined })}
          />
        )}
        {domains.map(({ id, title }, i) => (
          <Thumbnail
            key={id}
            label={title}
            title={title}
            path={DOMAIN_THUMBNAILS[i]}
            isChosen={domain === id}
            onClick={() => updateRecipe({ domain: id })}
          />
        ))}
      </fieldset>
      {recipe && family && <FamilySettings recipe={recipe} family={family} onChange={updateRecipe} />}
    </>
  );
}
