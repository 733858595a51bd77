import { type ReactNode, Suspense } from "react";
import { boundaryLine } from "../../../scene/boundary-line";
import { exampleOf, orderOf } from "../../../scene/setup";
import { Segmented } from "../../kit/controls/buttons";
import { Fold } from "../../kit/controls/Fold";
import { OwnSliders } from "../../kit/controls/OwnSliders";
import { Equations, Prose } from "../../kit/controls/Tex";
import { plainText } from "../../kit/format";
import { later } from "../../kit/registry";
import { titleOf } from "../../kit/state/dimension";
import { showText, TEXT_PAGE } from "../../kit/state/own-text";
import { useResult } from "../../kit/state/result-store";
import { updateScene, useMethod, useScene } from "../../kit/state/scene-store";
import { useUi } from "../../kit/state/ui-store";
import { ExamplePicker } from "./ExamplePicker";
import { MethodPicker } from "./MethodPicker";
import { ParameterField } from "./ParameterField";
import { type Placement, placementOf } from "./placement";

const SourceFields = later(async () => (await import("./SourceFields")).SourceFields);
const DeclaredFields = later(async () => (await import("./SourceFields")).DeclaredFields);

function useFields(placement: Placement): ReactNode[] {
  const scene = useScene();
  const method = useMethod();
  return method.parameters
    .filter((parameter) => scene.source === undefined && placementOf(parameter, scene, method) === placement)
    .map((parameter) => <ParameterField key={`${scene.method} ${parameter.id}`} parameter={parameter} />);
}

export const ProblemSummary = (): ReactNode => titleOf(useScene().method);

/** What a text declares. Under the editor it needs no introduction. */
function OwnProblem(): ReactNode {
  const method = useMethod();
  const isUnderEditor = useUi((state) => state.panelPage === TEXT_PAGE);
  return (
    <>
      {!isUnderEditor && (
        <>
          <MethodPicker />
          <div className="equation">
            <Equations source={method.equation} />
          </div>
          <button type="button" data-page={TEXT_PAGE} onClick={showText}>
            Edit the text
          </button>
        </>
      )}
      {method.parameters.map((parameter) => (
        <ParameterField key={parameter.id} parameter={parameter} />
      ))}
      <Suspense>
        <DeclaredFields />
      </Suspense>
    </>
  );
}

export const ProblemSection = (): ReactNode => (useScene().source === undefined ? <BuiltInProblem /> : <OwnProblem />);

function BuiltInProblem(): ReactNode {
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
      <OwnSliders movesShapes={false} />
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
