import { type ComponentProps, lazy, type ReactNode, Suspense } from "react";
import { findById } from "../../../base/errors";
import { parseComponents, type Scope } from "../../../expression/parse";
import type { Condition, FormulaInput } from "../../../problem/method";
import { dataOfKind } from "../../../scene/in-force";
import { conditionOf, dataTexts, datumVariables, exactTexts, scopeOf } from "../../../scene/setup";
import { Boundary } from "../controls/Boundary";
import { FormulaField } from "../controls/FormulaField";
import { plainText } from "../format";
import { chooseConditionKind } from "../state/drafts";
import { useResult } from "../state/result-store";
import { currentScene, updateScene, useMethod, useScene } from "../state/scene-store";
import { partColour } from "../viewport/colours";

const DerivedRange = lazy(() => import("./Derived"));

export const Derived = (props: ComponentProps<typeof DerivedRange>): ReactNode => (
  <Boundary fallback={null}>
    <Suspense>
      <DerivedRange {...props} />
    </Suspense>
  </Boundary>
);

const NO_PARTS: string[] = [];

export const usePartNames = (): string[] =>
  useResult((state) => (state.shown?.picture ?? state.shown?.volume)?.mesh.partNames ?? NO_PARTS);

export const setCondition = (part: string, condition: Condition, gesture?: string): void =>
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

/** The first datum of a part's condition. Emptied, it is again the value that the parts share. */
export function PartValue({ part, datum, label }: { part: string; datum: FormulaInput; label: string }): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const { kind, value } = conditionOf(scene, method, part);
  const shared = dataTexts(scene, method)[datum.id];
  const scope = (): Scope => scopeOf(scene, method, datumVariables(method, datum.id));
  return (
    <FormulaField
      offersSliders
      label={label}
      value={value ?? shared}
      placeholder={shared}
      check={(text) => text === "" || parseComponents(text, datum.components, part, scope())}
      onChange={(text, gesture) => setCondition(part, { kind, value: text || undefined }, gesture)}
    />
  );
}

/** An exact field, or a datum for the whole domain or for all the parts that have no value of their own. */
export function SharedValue(props: { source: "exact" | "data"; input: FormulaInput; label?: string }): ReactNode {
  const { source, input, label = input.label } = props;
  const { id, components } = input;
  const scene = useScene();
  const method = useMethod();
  const hint = method.isComplex
    ? "A formula that may use i and hankel(n, x)"
    : `${components} components, separated by semicolons`;
  return (
    <FormulaField
      offersSliders
      label={label}
      meaning={components === 1 ? undefined : hint}
      value={((source === "exact" && exactTexts(scene, method)) || dataTexts(scene, method))[id]}
      check={(text) => parseComponents(text, components, id, scopeOf(scene, method, datumVariables(method, id)))}
      onChange={(text, gesture) => updateScene({ [source]: { ...scene[source], [id]: text } }, { gesture })}
    />
  );
}

/** Each boundary part with its kind of condition and the values in force on it. */
export function Conditions(): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const isExact = !!exactTexts(scene, method);
  return usePartNames()
    .filter((part) => part !== method.openPart)
    .toSorted()
    .map((part) => (
      <div key={part} className="condition">
        <div className="row">
          <span className="part-name">
            {!method.dimension && <i className="swatch" style={{ background: partColour(part) }} />}
            {part}
          </span>
          <ConditionSelect part={part} />
        </div>
        {dataOfKind(method, conditionOf(scene, method, part).kind).map((id, i) => {
          const datum = findById(method.data, id, "datum");
          if (isExact) return <Derived key={id} datum={datum} part={part} />;
          if (i > 0) return <SharedValue key={id} source="data" input={datum} label={`${datum.label} (shared)`} />;
          return <PartValue key={id} part={part} datum={datum} label={`Value on ${part.replaceAll("$", "")}`} />;
        })}
      </div>
    ));
}
