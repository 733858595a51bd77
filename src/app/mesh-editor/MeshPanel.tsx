import { Dices } from "lucide-react";
import type { ReactNode } from "react";
import { parseFormula } from "../../expression/parse";
import { domains } from "../../mesh/domains";
import type { Family } from "../../mesh/generate/family";
import { families } from "../../mesh/generate/generate";
import { isRecipe, type MeshRecipe } from "../../scene/schema";
import { exampleOf } from "../../scene/setup";
import type { Slider } from "../../slider";
import { IconButton } from "../controls/buttons";
import { FormulaField } from "../controls/FormulaField";
import { SliderField } from "../controls/SliderField";
import { updateRecipe } from "../state/actions";
import { updateScene, useMethod, useScene } from "../state/scene-store";
import { domainThumbnail, useFamilyThumbnails } from "./thumbnails";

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

export function MeshPanel(): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const thumbnails = useFamilyThumbnails();
  const recipe = isRecipe(scene.mesh) ? scene.mesh : undefined;
  const family = families.find(({ id }) => id === recipe?.family);
  const own = exampleOf(scene, method).domain;
  const domain = recipe && (recipe.domain ?? own);
  const chooseFamily = ({ id, takesDensity }: Family): void =>
    updateRecipe({ family: id, options: undefined, density: takesDensity ? recipe?.density : undefined });
  return (
    <section className="panel-section" aria-labelledby="mesh-heading">
      <h2 id="mesh-heading">
        Mesh <small>{isRecipe(scene.mesh) ? family?.title : (scene.mesh.title ?? "given cell by cell")}</small>
      </h2>
      <fieldset className="thumbnails" aria-label="Mesh family">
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
      <fieldset className="thumbnails domains" aria-label="Domain">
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
      {recipe && family && <FamilySettings recipe={recipe} family={family} />}
      {method.isAdaptive && (
        <SliderField
          slider={ADAPT}
          typedRange={{ max: 60 }}
          value={scene.adapt ?? 0}
          onChange={(adapt, gesture) => updateScene({ adapt: adapt || undefined }, { gesture })}
        />
      )}
    </section>
  );
}

function FamilySettings({ recipe, family }: { recipe: MeshRecipe; family: Family }): ReactNode {
  const { seed = 1, options, density = "" } = recipe;
  const valueOf = ({ id, default: fallback }: Slider): number => options?.[id] ?? fallback;
  const isGraded = !density && family.options.some((option) => option.id === "grading" && valueOf(option) > 0);
  const isShown = ({ id }: Slider): boolean => (id === "grading" ? !density : !id.startsWith("focus") || isGraded);
  return (
    <>
      {family.options.filter(isShown).map((option) => (
        <SliderField
          key={`${family.id} ${option.id}`}
          slider={option}
          value={valueOf(option)}
          onChange={(value, gesture) => updateRecipe({ options: { ...options, [option.id]: value } }, gesture)}
        />
      ))}
      {family.isRandom && (
        <div className="row seed">
          <label htmlFor="seed">Seed</label>
          <input
            id="seed"
            type="number"
            value={seed}
            onChange={(event) =>
              Number.isSafeInteger(event.target.valueAsNumber) &&
              updateRecipe({ seed: event.target.valueAsNumber }, "seed")
            }
          />
          <IconButton
            className="tip-left"
            icon={Dices}
            label="Another seed"
            onClick={() => updateRecipe({ seed: seed + 1 })}
          />
        </div>
      )}
      {family.takesDensity && (
        <FormulaField
          label="Density"
          meaning="Cells per unit area, up to a factor."
          placeholder="such as 1 + 20x^2"
          value={density}
          check={(text) => text === "" || parseFormula(text)}
          onChange={(text, gesture) => updateRecipe({ density: text || undefined }, gesture)}
        />
      )}
    </>
  );
}
