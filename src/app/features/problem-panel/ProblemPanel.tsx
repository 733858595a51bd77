import type { ReactNode } from "react";
import type { Parameter } from "../../../problem/method";
import { exampleOf, isUsedInFormulas, orderOf } from "../../../scene/setup";
import { Segmented } from "../../kit/controls/buttons";
import { Equations, Prose } from "../../kit/controls/Tex";
import { updateScene, useMethod, useScene } from "../../kit/state/scene-store";
import { Conditions } from "./Conditions";
import { ExamplePicker } from "./ExamplePicker";
import { MethodPicker } from "./MethodPicker";
import { ParameterField } from "./ParameterField";
import { SourceFields } from "./SourceFields";

export function ProblemPanel(): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const example = exampleOf(scene, method);
  const order = orderOf(scene, method);
  // What the example sets, or a formula uses, is part of what is on show, so it is not folded away.
  const placeOf = (parameter: Parameter): "open" | "folded" | "hidden" => {
    const { id, advanced, type } = parameter;
    if (type === "number" && parameter.forFormulas) {
      if (!isUsedInFormulas(scene, method, id)) return "hidden";
      return id === example.handle?.x || id === example.handle?.y ? "folded" : "open";
    }
    return advanced && !(type === "formula" && example.parameters?.[id] !== undefined) ? "folded" : "open";
  };
  const fields = (place: "open" | "folded"): ReactNode[] =>
    method.parameters
      .filter((parameter) => placeOf(parameter) === place)
      .map((parameter) => <ParameterField key={`${scene.method} ${parameter.id}`} parameter={parameter} />);
  const folded = fields("folded");
  return (
    <section className="panel-section" aria-labelledby="problem-heading">
      <h2 id="problem-heading">Problem</h2>
      <MethodPicker />
      <div className="equation">
        <Equations source={method.equation} />
      </div>
      <ExamplePicker />
      <p className="description">
        <Prose text={example.description} />
      </p>
      {method.orders.length > 1 && (
        <div className="row" data-point="order">
          Order
          <Segmented
            label="Order"
            options={method.orders.map((k) => [k, String(k)] as const)}
            isChosen={(k) => k === order}
            onChoose={(k) => updateScene({ order: k })}
          />
        </div>
      )}
      <SourceFields />
      {fields("open")}
      <details>
        <summary>Boundary conditions</summary>
        <Conditions />
      </details>
      {folded.length > 0 && (
        <details>
          <summary>Coefficients and scheme</summary>
          {folded}
        </details>
      )}
    </section>
  );
}
