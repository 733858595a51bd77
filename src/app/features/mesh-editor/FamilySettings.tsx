import { Dices } from "lucide-react";
import type { ReactNode } from "react";
import type { Slider } from "../../../base/slider";
import { parseComponents } from "../../../expression/parse";
import type { Family } from "../../../mesh/plane/generate/family";
import { dimensionOf, type MeshRecipe } from "../../../scene/schema";
import { IconButton } from "../../kit/controls/buttons";
import { FormulaField } from "../../kit/controls/FormulaField";
import { SliderField } from "../../kit/controls/SliderField";

interface FamilySettingsProps {
  recipe: MeshRecipe;
  family: Omit<Family, "build">;
  onChange(patch: Partial<MeshRecipe>, gesture?: string): void;
}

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
const VOLUME_SIZE: Slider = { ...SIZE, default: 6, max: 24, log: false };
const LAYERS: Slider = {
  ...VOLUME_SIZE,
  id: "layers",
  label: "Layers",
  meaning: "How many layers of prisms the plane mesh becomes.",
};

export function SizeField({ recipe, onChange }: Omit<FamilySettingsProps, "family">): ReactNode {
  const isPlane = dimensionOf(recipe) === 2;
  return (
    <SliderField
      slider={isPlane ? SIZE : recipe.base ? LAYERS : VOLUME_SIZE}
      typedRange={{ max: isPlane ? 1500 : 200 }}
      value={recipe.n}
      onChange={(n, gesture) => onChange({ n }, gesture)}
    />
  );
}

export const hasSettings = ({ options, isRandom, takesDensity }: FamilySettingsProps["family"]): boolean =>
  options.length > 0 || !!isRandom || !!takesDensity;

export function FamilySettings({ recipe, family, onChange }: FamilySettingsProps): ReactNode {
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
          onChange={(value, gesture) => onChange({ options: { ...options, [option.id]: value } }, gesture)}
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
              Number.isSafeInteger(event.target.valueAsNumber) && onChange({ seed: event.target.valueAsNumber }, "seed")
            }
          />
          <IconButton
            className="tip-left"
            icon={Dices}
            label="Another seed"
            onClick={() => onChange({ seed: seed + 1 })}
          />
        </div>
      )}
      {family.takesDensity && (
        <FormulaField
          label="Density"
          meaning="Cells per unit area, up to a factor."
          placeholder="such as 1 + 20x^2"
          value={density}
          check={(text) => text === "" || parseComponents(text, 1, "the density")}
          onChange={(text, gesture) => onChange({ density: text || undefined }, gesture)}
        />
      )}
    </>
  );
}
