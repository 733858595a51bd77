import type { ReactNode } from "react";
import { boundaryLine } from "../../../scene/boundary-line";
import { exampleOf, orderOf } from "../../../scene/setup";
import { Segmented } from "../../kit/controls/buttons";
import { Fold } from "../../kit/controls/Fold";
import { Equations, Prose } from "../../kit/controls/Tex";
import { plainText } from "../../kit/format";
import { later } from "../../kit/registry";
import { titleOf } from "../../kit/state/dimension";
import { useResult } from "../../kit/state/result-store";
import { updateScene, useMethod, useScene } from "../../kit/state/scene-store";
import { ExamplePicker } from "./ExamplePicker";
import { MethodPicker } from "./MethodPicker";
import { ParameterField } from "./ParameterField";
import { type Placement, placementOf } from "./placement";

const SourceFields = later(async () => (await import("./SourceFields")).SourceFields);

function useFields(placement: Placement): ReactNode[] {
  const scene = useScene();
  const method = useMethod();
  return method.parameters
    .filter((parameter) => placementOf(parameter, scene, method) === placement)
    .map((parameter) => <ParameterField key={`${scene.method} ${parameter.id}`} parameter={parameter} />);
}

export const ProblemSummary = (): ReactNode => titleOf(useScene().method);

export function ProblemSection(): ReactNode {
  const scene = useScene();
  const method = useMethod();
  return (
    <>
      <MethodPicker />
      <div className="equation">
        <Equations source={method.equation} />
      </div>
      <ExamplePicker />
      <p className="description">
        <Prose text={exampleOf(scene, method).description} />
      </p>
      {useFields("problem")}
      <Fold id="data" heading="Change the data" startsOpen={!!(scene.exact ?? scene.data)}>
        <SourceFields />
        {useFields("data")}
      </Fold>
    </>
  );
}

export function BoundarySummary(): ReactNode {
  const line = useResult(({ shown }) => shown?.problem && plainText(boundaryLine(shown.problem, shown.method)));
  return <span title={line}>{line}</span>;
}

export const MethodSummary = (): ReactNode => `Order ${orderOf(useScene(), useMethod())}`;

export function MethodSection(): ReactNode {
  const method = useMethod();
  const order = orderOf(useScene(), method);
  const variants = useFields("variants");
  return (
    <>
      <div className="row" data-point="order">
        Order
        {method.orders.length > 1 ? (
          <Segmented
            label="Order"
            options={method.orders.map((k) => [k, String(k)] as const)}
            isChosen={(k) => k === order}
            onChoose={(k) => updateScene({ order: k })}
          />
        ) : (
          <span className="muted">{order}, its only one</span>
        )}
      </div>
      {useFields("method")}
      {variants.length > 0 && (
        <Fold id="variants" heading="Stabilisation and variants">
          {variants}
        </Fold>
      )}
    </>
  );
}
