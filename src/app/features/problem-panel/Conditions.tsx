import type { ReactNode } from "react";
import { parseComponents } from "../../../expression/parse";
import type { Condition } from "../../../problem/method";
import { conditionOf, dataTexts, exactTexts, scopeOf } from "../../../scene/setup";
import { FormulaField } from "../../kit/controls/FormulaField";
import { plainText } from "../../kit/format";
import { chooseConditionKind } from "../../kit/state/drafts";
import { useResult } from "../../kit/state/result-store";
import { currentScene, updateScene, useMethod, useScene } from "../../kit/state/scene-store";
import { categoryColour } from "../../kit/viewport/colours";

const NO_PARTS: string[] = [];

export const usePartNames = (): string[] =>
  useResult((state) => (state.shown?.picture ?? state.shown?.volume)?.mesh.partNames ?? NO_PARTS);

const setCondition = (part: string, condition: Condition, gesture?: string): void =>
  updateScene({ conditions: { ...currentScene().conditions, [part]: condition } }, { gesture });

export function ConditionSelect({ part }: { part: string }): ReactNode {
  const method = useMethod();
  return (
    <select
      aria-label={`Condition on ${part}`}
      value={conditionOf(useScene(), method, part).kind}
      onChange={(event) => chooseConditionKind(part, event.target.value)}
    >
      {method.conditions.map(({ id, label }) => (
        <option key={id} value={id}>
          {plainText(label)}
        </option>
      ))}
    </select>
  );
}

/** Each boundary part with its kind of condition and, unless an exact solution gives it, its own value. */
export function Conditions(): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const parts = usePartNames();
  return parts
    .filter((part) => part !== method.openPart)
    .toSorted()
    .map((part) => {
      const { kind, value } = conditionOf(scene, method, part);
      const datum = method.data.find(
        ({ id }) => id === method.conditions.find((condition) => condition.id === kind)?.datum,
      );
      return (
        <div key={part} className="condition">
          <div className="row">
            <span className="part-name">
              {!method.dimension && (
                <i className="swatch" style={{ background: categoryColour(parts.indexOf(part)) }} />
              )}
              {part}
            </span>
            <ConditionSelect part={part} />
          </div>
          {datum && !exactTexts(scene, method) && (
            <FormulaField
              label={`Value on ${part.replaceAll("$", "")}`}
              value={value ?? ""}
              placeholder={dataTexts(scene, method)[datum.id]}
              check={(text) =>
                text === "" ||
                parseComponents(
                  text,
                  datum.components,
                  part,
                  scopeOf(scene, method, ["nx", "ny", "nz"].slice(0, method.dimension ?? 2)),
                )
              }
              onChange={(text, gesture) => setCondition(part, { kind, value: text || undefined }, gesture)}
            />
          )}
        </div>
      );
    });
}
