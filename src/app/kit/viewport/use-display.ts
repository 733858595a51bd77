import { useMemo } from "react";
import { cellCount } from "../../../mesh/plane/mesh";
import { qualityMeasures } from "../../../mesh/plane/quality";
import type { Picture } from "../../../picture/live";
import type { Method } from "../../../problem/method";
import type { View } from "../../../scene/schema";
import { filmOf, pictureOf, useResult } from "../state/result-store";
import { useSceneStore } from "../state/scene-store";
import { useUi } from "../state/ui-store";
import { useQuality } from "../workers/use-quality";
import {
  type ColourScale,
  deform,
  NO_VALUE,
  type Range,
  rangeOver,
  type Scalars,
  scalarsOf,
  scalarsPerCell,
  scaleFor,
} from "./display";
import { COMPONENTS, type Component, chooseFields, type FieldChoice } from "./field-choice";
import { Locator } from "./locator";
import { quantityOf, type Side, useHasOwnColours, useSharedRange } from "./shared-range";

/** Everything that the viewport draws. */
export interface Display {
  picture: Picture;
  choice: FieldChoice;
  /** What the colours show, if anything. */
  label?: string;
  values: Float32Array;
  /** The two parts of a complex field, if the shader needs them. */
  complex?: { shading: NonNullable<Component["shading"]>; parts: Float32Array[] };
  scale: ColourScale;
  positions: Float32Array;
  /** How much the displacement is magnified. */
  magnification?: number;
  /** Present when the surface is lifted. */
  heights?: Scalars;
  obstacle?: Float32Array;
  locator: Locator;
}

const [VALUE] = COMPONENTS.scalar;

interface Source {
  picture?: Picture;
  method?: Method;
  view?: View;
  side?: Side;
  /** The time steps, which share one colour scale. */
  steps?: Picture[];
  /** The result that the frames lead to. Iterates are deformed by its factor, and time steps by one for them all. */
  last?: Picture;
  isAtEnd?: boolean;
}

/** The live result. */
export function useDisplay(): Display | undefined {
  const picture = useResult(pictureOf);
  const film = useResult(filmOf);
  const isAtEnd = useResult((state) => state.frameIndex === undefined && !state.streamed);
  const view = useSceneStore((state) => state.scene.view);
  // The final picture is sampled more finely than the frames, so its extremes count too.
  const last = useResult((state) => (state.streamed ? undefined : state.shown?.picture));
  const frames = film?.method.isUnsteady ? film.frames : undefined;
  const steps = useMemo(
    () => frames && [...frames.map((frame) => frame.picture), ...(last ? [last] : [])],
    [frames, last],
  );
  return useDisplayOf({ picture, method: film?.method, view, side: "live", steps, last, isAtEnd });
}

export function useDisplayOf({ picture, method, view, side, steps, last, isAtEnd }: Source): Display | undefined {
  const isEditing = useUi((state) => !!side && state.tool !== "select");
  const measure = useUi((state) =>
    side && state.tab === "quality" ? qualityMeasures.find(({ id }) => id === state.qualityMeasure) : undefined,
  );
  const quality = useQuality(measure && picture?.mesh);
  const choice = useMemo(() => method && chooseFields(view, method, picture), [method, view, picture]);
  const { field, component, displacement, height, obstacle } = choice ?? {};
  const perCell = measure && quality?.[measure.id];
  const isLifted = !!choice?.isLifted && !isEditing && !measure && !!field;
  const strength = isEditing || measure ? 0 : (view?.deformation ?? 1);

  const scalars = useMemo((): Scalars | undefined => {
    if (!picture) return undefined;
    if (perCell?.length === cellCount(picture.mesh)) return scalarsPerCell(picture.surface, perCell);
    if (!field || !component)
      return {
        values: new Float32Array(picture.surface.sampleOffsets[cellCount(picture.mesh)]).fill(NO_VALUE),
        range: [0, 1],
      };
    const { values, range } = scalarsOf(picture.samples[field.id], component);
    const overall = steps ? rangeOver([picture, ...steps], field.id, component) : range;
    // A flow that has died down would open blank on the scale of its start.
    const hasFaded = isAtEnd && range[1] - range[0] < (overall[1] - overall[0]) / 4;
    return { values, range: hasFaded ? range : overall };
  }, [picture, field, component, perCell, steps, isAtEnd]);

  const moves = picture && displacement && strength !== 0;
  const [, largest] = useSharedRange(
    side,
    "displacement",
    moves
      ? rangeOver(
          steps ? [picture, ...steps] : [last?.samples[displacement.id] ? last : picture],
          displacement.id,
          COMPONENTS.vector[0],
        )
      : undefined,
  );
  const shape = useMemo(() => {
    if (!picture) return undefined;
    const moved =
      displacement && strength !== 0 && largest > 0
        ? deform(picture.surface, picture.samples[displacement.id], largest, strength)
        : undefined;
    const positions = moved?.positions ?? picture.surface.positions;
    return { positions, magnification: moved?.factor, locator: Locator.of(picture.surface, positions) };
  }, [picture, displacement, strength, largest]);

  const relief = useMemo((): Pick<Display, "heights" | "obstacle"> => {
    if (!picture || !scalars || !isLifted) return {};
    const heights = height && height !== field ? scalarsOf(picture.samples[height.id], VALUE) : scalars;
    return { heights, obstacle: obstacle && height && scalarsOf(picture.samples[obstacle.id], VALUE).values };
  }, [picture, scalars, isLifted, height, field, obstacle]);

  const quantity = perCell ? measure?.id : quantityOf(field, component?.id);
  const hasOwnColours = useHasOwnColours(side);
  const heightRange = useSharedRange(side, "height", relief.heights?.range, height ? quantityOf(height) : quantity);
  const colourRange = useSharedRange(side, "colour", field || perCell ? scalars?.range : undefined, quantity);
  const locked: Range | undefined = perCell || hasOwnColours ? undefined : view?.range;
  const colours = view?.colours;
  return useMemo(() => {
    if (!picture || !choice || !scalars || !shape) return undefined;
    const scale = scaleFor(colourRange, locked, colours);
    const label = perCell
      ? measure?.label
      : choice.field && `${choice.field.label}${choice.field.kind === "scalar" ? "" : `, ${choice.component.label}`}`;
    const { shading } = choice.component;
    return {
      picture,
      complex: shading && choice.field && !perCell ? { shading, parts: picture.samples[choice.field.id] } : undefined,
      choice: perCell ? { ...choice, flow: undefined } : choice,
      label,
      values: scalars.values,
      scale,
      ...shape,
      obstacle: relief.obstacle,
      heights: relief.heights && { ...relief.heights, range: heightRange },
    };
  }, [picture, choice, scalars, shape, relief, heightRange, colourRange, locked, colours, perCell, measure]);
}
