import { type ReactNode, useMemo, useState } from "react";
import { findById, InputError } from "../../../base/errors";
import type { ConditionKind, FormulaInput } from "../../../problem/method";
import { dataOfKind } from "../../../scene/in-force";
import { conditionOf, dataTexts, datumVariables, exactTexts } from "../../../scene/setup";
import { PartValue, SharedValue, setCondition } from "../../kit/conditions/Conditions";
import { Segmented } from "../../kit/controls/buttons";
import { commitEdit } from "../../kit/editing/commit";
import { hasOwnCells } from "../../kit/editing/domain-document";
import { plainText } from "../../kit/format";
import { chooseConditionKind, chooseSource } from "../../kit/state/drafts";
import { showText } from "../../kit/state/own-text";
import { useMethod, useScene } from "../../kit/state/scene-store";
import { edgesPath } from "../../kit/viewport/Annotations";
import type { Stage } from "../../kit/viewport/stage";
import { Card } from "./Card";
import { Components } from "./Components";
import { useDrawing } from "./drawing-store";
import { Entry } from "./Entry";
import { renamePart, useShapes } from "./shapes";
import { partAt, setApart, sideAt, split, splitPoint } from "./side-edits";

function SideValue({ part, datum }: { part: string; datum: FormulaInput }): ReactNode {
  const [scene, method] = [useScene(), useMethod()];
  const { kind, value = dataTexts(scene, method)[datum.id] } = conditionOf(scene, method, part);
  if (method.isComplex || datum.components !== 2) return <PartValue part={part} datum={datum} label="Value" />;
  return (
    <Components
      value={value}
      variables={datumVariables(method, datum.id)}
      onChange={(text, gesture) => setCondition(part, { kind, value: text }, gesture)}
    />
  );
}

/** A kind that has a name for its zero, such as Free, is offered under that name too. */
function SideCondition({ part }: { part: string }): ReactNode {
  const [scene, method] = [useScene(), useMethod()];
  const [wantsValue, setWantsValue] = useState(false);
  const { kind, value } = conditionOf(scene, method, part);
  const data = dataOfKind(method, kind).map((id) => findById(method.data, id, "datum"));
  const isExact = !!exactTexts(scene, method) && scene.source === undefined;
  const namesZero = ({ atZero, label, datum, otherData }: ConditionKind): boolean =>
    !isExact && !!atZero && atZero !== label && !!datum && !otherData;
  const isZero =
    !wantsValue &&
    method.conditions.some((own) => own.id === kind && namesZero(own)) &&
    /^[0;\s]*$/.test(value ?? dataTexts(scene, method)[data[0].id]);
  const options = method.conditions.flatMap((own) => [
    ...(namesZero(own) ? [[{ own, atZero: true }, own.atZero as string] as const] : []),
    [{ own, atZero: false }, plainText(own.label)] as const,
  ]);
  const choose = ({ own, atZero }: { own: ConditionKind; atZero: boolean }): void => {
    setWantsValue(!atZero);
    const count = method.isComplex ? 1 : (method.data.find(({ id }) => id === own.datum)?.components ?? 1);
    if (atZero) setCondition(part, { kind: own.id, value: Array(count).fill("0").join("; ") });
    else if (own.id !== kind) chooseConditionKind(part, own.id);
  };
  return (
    <>
      <Segmented
        label="Kind of condition"
        options={options}
        isChosen={({ own, atZero }) => own.id === kind && atZero === isZero}
        onChoose={choose}
      />
      {isExact && data.length > 0 && (
        <p className="description">
          Its value comes from the exact solution.{" "}
          <button type="button" className="link" onClick={() => chooseSource("data")}>
            Use my own data
          </button>
        </p>
      )}
      {!isExact &&
        !isZero &&
        data.map((datum, i) =>
          i === 0 ? (
            <SideValue key={datum.id} part={part} datum={datum} />
          ) : (
            <SharedValue key={datum.id} source="data" input={datum} label={`${datum.label} (shared)`} />
          ),
        )}
    </>
  );
}

/** The part that was clicked, and its side in the text if the mesh is made from that. */
function usePointedSide(stage: Stage): (ReturnType<typeof partAt> & Partial<ReturnType<typeof sideAt>>) | undefined {
  const pointed = useDrawing((state) => state.pointed);
  const drawing = useShapes();
  const { mesh } = stage;
  return useMemo(() => {
    if (!pointed) return undefined;
    try {
      return { ...partAt(mesh, pointed), ...(drawing && !hasOwnCells() && sideAt(drawing, pointed)) };
    } catch (error) {
      if (error instanceof InputError) return partAt(mesh, pointed);
      throw error;
    }
  }, [pointed, drawing, mesh]);
}

export function PointedSide({ stage }: { stage: Stage }): ReactNode {
  const pointed = useDrawing((state) => state.pointed);
  const { edges, side } = usePointedSide(stage) ?? {};
  if (!pointed || !edges) return null;
  const [cx, cy] = side ? stage.projection.toScreen(...splitPoint(side, pointed, stage)) : [];
  return (
    <g className="sketch">
      <path className="pointed-side" d={edgesPath(stage, edges)} />
      {side && <circle className="dot" cx={cx} cy={cy} r={5} />}
    </g>
  );
}

export function SideCard({ stage }: { stage: Stage }): ReactNode {
  const pointed = useDrawing((state) => state.pointed);
  const [scene, method] = [useScene(), useMethod()];
  const found = usePointedSide(stage);
  if (!pointed || !found) return null;
  const { part, edges, side, isShared } = found;
  const rename = async (name: string): Promise<boolean> => {
    if (side) return renamePart(part, name);
    const condition = conditionOf(scene, method, part);
    const worked = await commitEdit({ kind: "paint-boundary", edges, name }, stage.mesh);
    if (worked) setCondition(name, condition);
    return worked;
  };
  const heading = (
    <>
      <Entry aria-label="Name of the side" maxLength={40} value={part} onEnter={rename} />
      {side && isShared && (
        <button type="button" className="link" title="Make this side a part of its own" onClick={() => setApart(side)}>
          Set apart
        </button>
      )}
      {side && (
        <button
          type="button"
          className="link"
          title="Split the side at the dot"
          onClick={() => split(side, splitPoint(side, pointed, stage))}
        >
          Split
        </button>
      )}
    </>
  );
  return (
    <Card label="Side" stage={stage} at={pointed} heading={heading}>
      {part === method.openPart ? (
        <p className="description">This side is open to infinity.</p>
      ) : scene.source !== undefined && method.conditions[0].id === "text" ? (
        <p className="description">
          The text sets this side's condition, with “on {part}”.{" "}
          <button type="button" className="link" onClick={showText}>
            Edit the text
          </button>
        </p>
      ) : (
        <SideCondition key={part} part={part} />
      )}
    </Card>
  );
}
