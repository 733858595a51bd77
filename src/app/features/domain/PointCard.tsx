import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { readNumber } from "../../../expression/number";
import { apart } from "../../../mesh/plane/curves";
import type { Point } from "../../../mesh/plane/geometry";
import type { PointKind } from "../../../problem/method";
import { parseScene, type Scene } from "../../../scene/schema";
import { IconButton, Segmented } from "../../kit/controls/buttons";
import { plainText } from "../../kit/format";
import { reportingErrors } from "../../kit/state/notices";
import { currentScene, updateScene, useMethod, useScene, useSceneStore } from "../../kit/state/scene-store";
import { measuredPoint, REACH } from "../../kit/viewport/pointed";
import type { Stage } from "../../kit/viewport/stage";
import { Card } from "./Card";
import { Components } from "./Components";
import { closeCard, useDrawing } from "./drawing-store";
import { Entry } from "./Entry";
import { handlesOf } from "./handles";
import { drawingOf } from "./shapes";

type ScenePoint = NonNullable<Scene["points"]>[number];

/** A point that is there already draws the click to it, and so does a shape's corner. */
export function pointAt(stage: Stage, pixel: Point): void {
  const state = useSceneStore.getState();
  const corners = drawingOf(state)?.shapes.flatMap(handlesOf) ?? [];
  const known = [...(state.scene.points ?? []), ...corners]
    .map(({ at }) => at as Point)
    .find((at) => apart(stage.projection.toScreen(...at), pixel) < REACH);
  const isOnBody = stage.spotAt(pixel) || stage.edgesNear(pixel, REACH).length > 0;
  useDrawing.setState({ pointed: known ?? (isOnBody ? measuredPoint(stage, pixel) : undefined) });
}

/** A new load is a unit one, and a force points down. */
const firstValue = ({ components, isSupport }: PointKind): string =>
  isSupport ? Array(components).fill("0").join("; ") : components === 2 ? "0; -1" : "1";

export function PointCard({ stage }: { stage: Stage }): ReactNode {
  const at = useDrawing((state) => state.pointed);
  const { points = [], source } = useScene();
  const { points: kinds = [] } = useMethod();
  if (!at) return null;
  const index = points.findIndex((own) => String(own.at) === String(at));
  const point: ScenePoint | undefined = points[index];
  const kind = kinds.find(({ id }) => id === point?.kind);
  const set = (next: ScenePoint, gesture?: string): Promise<boolean> =>
    reportingErrors(() => {
      const all = point ? points.with(index, next) : [...points, next];
      updateScene({ points: parseScene({ ...currentScene(), points: all }).points }, { gesture });
    });
  const move = (axis: number, typed: string): Promise<boolean> =>
    reportingErrors(() => {
      const pointed = at.with(axis, readNumber(typed, "xy"[axis])) as Point;
      if (point) void set({ ...point, at: pointed });
      useDrawing.setState({ pointed });
    });
  const remove = (): void => {
    updateScene({ points: points.length > 1 ? points.toSpliced(index, 1) : undefined });
    closeCard();
  };
  const heading = (
    <>
      <h3>Point</h3>
      {point && <IconButton className="tip-left" icon={Trash2} label="Delete the point" onClick={remove} />}
    </>
  );
  return (
    <Card label="Point" stage={stage} at={at} heading={heading}>
      <div className="shape-fields">
        {[..."xy"].map((name, axis) => (
          <div key={name}>
            <span>{name}</span>
            <Entry
              aria-label={`${name} of the point`}
              value={String(at[axis])}
              onEnter={(typed) => move(axis, typed)}
            />
          </div>
        ))}
      </div>
      {kinds.length > 0 ? (
        <Segmented
          label="Kind of point"
          options={kinds.map((own) => [own, plainText(own.label)] as const)}
          isChosen={(own) => own === kind}
          onChoose={(own) => own !== kind && set({ kind: own.id, at, value: firstValue(own) })}
        />
      ) : (
        <p className="description">
          {source === undefined
            ? "This method takes no point loads or point supports."
            : `A text states its own point loads, as in 2 v(${at.join(", ")}).`}
        </p>
      )}
      {point && kind && (
        <Components
          value={point.value ?? firstValue(kind)}
          count={kind.components}
          onChange={(value, gesture) => set({ ...point, value }, gesture)}
        />
      )}
    </Card>
  );
}
