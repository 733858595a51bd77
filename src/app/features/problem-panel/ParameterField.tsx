import { lazy, type ReactNode, Suspense, useState } from "react";
import { isFormula, readNumber } from "../../../expression/number";
import { parseComponents } from "../../../expression/parse";
import type { Parameter } from "../../../problem/method";
import { exampleOf, parameterValue, scopeOf } from "../../../scene/setup";
import { Boundary } from "../../kit/controls/Boundary";
import { FormulaField } from "../../kit/controls/FormulaField";
import { SliderField } from "../../kit/controls/SliderField";
import { Prose } from "../../kit/controls/Tex";
import { setParameters } from "../../kit/state/actions";
import { useMethod, useScene } from "../../kit/state/scene-store";
import { useCamera } from "../../kit/viewport/camera";

const GraphField = lazy(() => import("../../kit/controls/GraphField"));

export function ParameterField({ parameter }: { parameter: Parameter }): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const value = parameterValue(scene, method, parameter);
  const onChange = (next: number | string, gesture?: string): void => setParameters({ [parameter.id]: next }, gesture);
  /** A formula that was typed over a number, until the scene takes it. */
  const [typed, setTyped] = useState<string>();
  // The sliders of a draggable point span the mesh, wherever that lies.
  const { handle } = exampleOf(scene, method);
  const axis = [handle?.x, handle?.y].indexOf(parameter.id);
  const frame = useCamera((state) => state.frame);
  const span =
    axis < 0 || parameter.type !== "number"
      ? {}
      : { min: Math.max(parameter.min, frame[axis]), max: Math.min(parameter.max, frame[axis + 2]) };
  switch (parameter.type) {
    case "number":
      if (parameter.varies && (isFormula(value) || typed !== undefined)) {
        const check = (text: string): unknown =>
          scopeOf({ ...scene, parameters: { ...scene.parameters, [parameter.id]: text } }, method);
        return (
          <FormulaField
            offersSliders
            label={parameter.label}
            meaning={parameter.meaning}
            value={String(value)}
            opensWith={typed}
            check={check}
            onChange={(text, gesture) => {
              setTyped(undefined);
              onChange(isFormula(text) ? text : readNumber(text, parameter.id), gesture);
            }}
            onGiveUp={() => setTyped(undefined)}
          />
        );
      }
      return (
        <SliderField
          slider={{ ...parameter, ...span }}
          typedRange={parameter}
          value={readNumber(value, parameter.id)}
          onFormula={parameter.varies ? (text) => setTyped(text) : undefined}
          onChange={onChange}
        />
      );
    case "graph":
      return (
        <Boundary fallback={<p>The graph could not be loaded: reload the page.</p>}>
          <Suspense>
            <GraphField parameter={parameter} value={String(value)} onChange={onChange} />
          </Suspense>
        </Boundary>
      );
    case "formula": {
      const check = (text: string): unknown =>
        parseComponents(text, parameter.components, parameter.id, scopeOf(scene, method, parameter.variables));
      return (
        <FormulaField
          offersSliders
          label={parameter.label}
          meaning={parameter.meaning}
          value={String(value)}
          check={check}
          onChange={onChange}
        />
      );
    }
    case "choice":
      return (
        <label className="row" data-point={parameter.id} title={parameter.meaning}>
          <Prose text={parameter.label} />
          <select value={value} onChange={(event) => onChange(event.target.value)}>
            {parameter.choices.map((choice) => (
              <option key={choice} value={choice}>
                {parameter.titles?.[choice] ?? choice}
              </option>
            ))}
          </select>
        </label>
      );
  }
}
