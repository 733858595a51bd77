import { type ReactNode, useMemo } from "react";
import { InputError } from "../../../base/errors";
import { evaluate } from "../../../expression/evaluate";
import { setUp } from "../../../scene/setup";
import { useResult } from "../../kit/state/result-store";
import { useScene } from "../../kit/state/scene-store";
import { onScreen } from "../../kit/viewport/pointed";
import type { Stage } from "../../kit/viewport/stage";
import "./domain.css";

const ARROW = "M0 0H38m-9 -5l9 5l-9 5";
const SUPPORT = "M0 0l-9 15h18z";

/** A force is an arrow, a support a triangle, and a load with no direction a dot. */
export function PointSymbols({ stage }: { stage: Stage }): ReactNode {
  const shown = useResult((state) => state.shown);
  const { view } = useScene();
  const points = useMemo(() => {
    try {
      return shown ? setUp(shown.scene, shown.method).points : [];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  }, [shown]);
  if (view?.symbols === false) return null;
  return points.map(({ kind, at, isSupport, value }, i) => {
    const [along, up] = evaluate(value, [[at[0]], [at[1]]]).map(([component]) => component);
    const isForce = !isSupport && Math.hypot(along, up) > 0;
    const degrees = isForce ? (-180 / Math.PI) * Math.atan2(up, along) : kind === "support-x" ? 90 : 0;
    return (
      <g
        key={i}
        className="point-symbol"
        transform={`translate(${onScreen(stage, [at[0], at[1]])}) rotate(${degrees})`}
      >
        {isForce && <path d={ARROW} />}
        {isSupport && <path className="support" d={SUPPORT} />}
        <circle r={4} />
      </g>
    );
  });
}
