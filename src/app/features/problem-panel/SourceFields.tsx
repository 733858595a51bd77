import { Fragment, type ReactNode } from "react";
import type { FormulaInput } from "../../../problem/method";
import { dataOfKind } from "../../../scene/in-force";
import { conditionOf, exactTexts } from "../../../scene/setup";
import { Derived, PartValue, SharedValue, usePartNames } from "../../kit/conditions/Conditions";
import { Segmented } from "../../kit/controls/buttons";
import { chooseSource } from "../../kit/state/drafts";
import { useMethod, useScene } from "../../kit/state/scene-store";

/** The exact solution with the loads that are derived from it, or else all the data in force. */
export function SourceFields(): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const parts = usePartNames().filter((part) => part !== method.openPart);
  const exact = exactTexts(scene, method);
  const onBoundary = method.conditions.flatMap(({ id }) => dataOfKind(method, id));

  const fieldsOf = (datum: FormulaInput): ReactNode => {
    const takers = parts.flatMap((part) => {
      const { kind, value } = conditionOf(scene, method, part);
      const place = dataOfKind(method, kind).indexOf(datum.id);
      return place < 0 ? [] : [{ part, hasOwn: place === 0 && value !== undefined }];
    });
    const own = takers.filter(({ hasOwn }) => hasOwn);
    return (
      <Fragment key={datum.id}>
        {own.map(({ part }) => (
          <PartValue key={part} part={part} datum={datum} label={`${datum.label} on ${part.replaceAll("$", "")}`} />
        ))}
        {(!onBoundary.includes(datum.id) || takers.length > own.length) && (
          <SharedValue source="data" input={datum} label={own.length > 0 ? `${datum.label} elsewhere` : undefined} />
        )}
      </Fragment>
    );
  };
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
      {exact && method.unknowns.map((input) => <SharedValue key={input.id} source="exact" input={input} />)}
      {exact
        ? method.data
            .filter(({ id }) => !onBoundary.includes(id))
            .map((datum) => <Derived key={datum.id} datum={datum} />)
        : method.data.map(fieldsOf)}
    </>
  );
}

/** A text's data, and its exact solution if it has one. Both hold at once. */
export function DeclaredFields(): ReactNode {
  const method = useMethod();
  const isExact = !!exactTexts(useScene(), method);
  return (
    <>
      {method.data.map((input) => (
        <SharedValue key={input.id} source="data" input={input} />
      ))}
      {isExact &&
        method.unknowns.map((input) => (
          <SharedValue key={input.id} source="exact" input={input} label={`Exact ${input.label}`} />
        ))}
    </>
  );
}
