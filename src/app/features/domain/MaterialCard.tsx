import type { ReactNode } from "react";
import { isFormula, readNumber } from "../../../expression/number";
import { parseComponents } from "../../../expression/parse";
import type { Method } from "../../../problem/method";
import { dataOfKind } from "../../../scene/in-force";
import { materialOf, withMaterial } from "../../../scene/materials";
import type { Scene } from "../../../scene/schema";
import { dataTexts, parameterValue, scopeOf, setUp } from "../../../scene/setup";
import { FormulaField } from "../../kit/controls/FormulaField";
import { setParameters } from "../../kit/state/actions";
import { useResult } from "../../kit/state/result-store";
import { updateScene, useMethod, useScene } from "../../kit/state/scene-store";
import type { Stage } from "../../kit/viewport/stage";
import { Card } from "./Card";
import { useDrawing } from "./drawing-store";
import { Entry } from "./Entry";
import { regionsOf, renameRegion, useShapes, wordOf } from "./shapes";

interface Coefficient {
  id: string;
  label: string;
  group: "parameters" | "data";
  formula: string;
  components: number | readonly number[];
  variables?: readonly string[];
  isNumber?: boolean;
}

/** What may differ from place to place. In a typed problem, that is its data. */
function coefficientsOf(scene: Scene, method: Method): Coefficient[] {
  const onBoundary = method.conditions.flatMap(({ id }) => dataOfKind(method, id));
  if (scene.source !== undefined)
    return method.data
      .filter(({ id }) => !onBoundary.includes(id))
      .map(({ id, label, components }) => ({
        id,
        label,
        components,
        group: "data",
        formula: dataTexts(scene, method)[id],
      }));
  return method.parameters
    .filter((own) => (own.type === "number" ? own.varies : own.type === "formula" && !own.isDatum))
    .map((own) => ({
      id: own.id,
      label: own.label,
      group: "parameters",
      formula: String(parameterValue(scene, method, own)),
      ...(own.type === "formula" ? { components: own.components, variables: own.variables } : { components: 1 }),
      isNumber: own.type === "number",
    }));
}

export function MaterialCard({ stage }: { stage: Stage }): ReactNode {
  const pointed = useDrawing((state) => state.pointed);
  const [scene, method] = [useScene(), useMethod()];
  const shapes = useShapes()?.shapes;
  const shown = useResult((state) => state.shown);
  const cell = pointed && stage.spotAt(stage.projection.toScreen(...pointed))?.cell;
  if (!pointed || cell === undefined) return null;
  const index = stage.mesh.cellRegions[cell];
  const meshed = stage.mesh.regionNames[index];
  const regions = regionsOf({ scene, method });
  // Until a renamed region is meshed again, it is known by its place in the list.
  const before = shown ? regionsOf(shown) : [];
  const renamed = before.length === regions.length ? regions[before.indexOf(wordOf(meshed))] : undefined;
  const region = regions.find((word) => word === wordOf(meshed)) ?? renamed;
  const name = shapes?.find((shape) => shape.region && wordOf(shape.region) === region)?.region ?? meshed;
  const coefficients = coefficientsOf(scene, method);
  const heading = shapes?.some((shape) => shape.region === name) ? (
    <Entry aria-label="Name of the region" maxLength={40} value={name} onEnter={(typed) => renameRegion(name, typed)} />
  ) : (
    <h3>{region ? name : regions.length > 0 ? "Outside the regions" : "The whole domain"}</h3>
  );
  return (
    <Card label="Material" stage={stage} at={pointed} heading={heading}>
      {coefficients.map(({ id, label, group, formula, components, variables, isNumber }) => {
        const valueWith = (text: string): string | number => {
          const whole = withMaterial(formula, regions, region, text);
          return isNumber && !isFormula(whole) ? readNumber(whole, id) : whole;
        };
        const patchWith = (text: string): Partial<Scene> => ({ [group]: { ...scene[group], [id]: valueWith(text) } });
        return (
          <FormulaField
            key={`${index} ${id}`}
            offersSliders
            label={label}
            value={materialOf(formula, regions, region) ?? ""}
            placeholder={materialOf(formula, regions)}
            check={(text) => {
              // By itself first, so that a fault is marked where it was typed.
              const parsed = text && parseComponents(text, components, id, scopeOf(scene, method, variables));
              setUp({ ...scene, ...patchWith(text) }, method);
              return parsed;
            }}
            onChange={(text, gesture) =>
              group === "data"
                ? updateScene(patchWith(text), { gesture })
                : setParameters({ [id]: valueWith(text) }, gesture)
            }
          />
        );
      })}
      {coefficients.length === 0 && (
        <p className="description">
          {scene.source === undefined
            ? "This method has one material for the whole domain."
            : "Declare a coefficient with “data”, and it can have a value in each region."}
        </p>
      )}
    </Card>
  );
}
