import type { ReactNode } from "react";
import { parseComponents } from "../../../expression/parse";
import { conditionOf, dataTexts, datumVariables, exactTexts, scopeOf } from "../../../scene/setup";
import { Segmented } from "../../kit/controls/buttons";
import { FormulaField } from "../../kit/controls/FormulaField";
import { chooseSource } from "../../kit/state/drafts";
import { updateScene, useMethod, useScene } from "../../kit/state/scene-store";
import { usePartNames } from "./Conditions";

/** The exact solution, from which the data are derived, or else the data themselves. */
export function SourceFields(): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const parts = usePartNames();
  const exact = exactTexts(scene, method);
  const texts = exact ?? dataTexts(scene, method);
  const kinds = new Set(parts.map((part) => conditionOf(scene, method, part).kind));
  const isInUse = (id: string): boolean => {
    const users = method.conditions.filter(({ datum }) => datum === id);
    return users.length === 0 || users.some((kind) => kinds.has(kind.id));
  };
  const source = exact ? "exact" : "data";
  return (
    <>
      <Segmented
        label="What is given"
        options={[
          [true, "Exact solution"],
          [false, "Own data"],
        ]}
        isChosen={(isExact) => isExact === !!exact}
        onChoose={(isExact) => chooseSource(isExact ? "exact" : "data")}
      />
      {(exact ? method.unknowns : method.data.filter(({ id }) => isInUse(id))).map(({ id, label, components }) => (
        <FormulaField
          key={`${source} ${id}`}
          label={label}
          meaning={
            components === 1
              ? undefined
              : method.isComplex
                ? "A formula that may use i and hankel(n, x)"
                : `${components} components, separated by semicolons`
          }
          value={texts[id]}
          check={(text) => parseComponents(text, components, id, scopeOf(scene, method, datumVariables(method, id)))}
          onChange={(text, gesture) => updateScene({ [source]: { ...scene[source], [id]: text } }, { gesture })}
        />
      ))}
    </>
  );
}
