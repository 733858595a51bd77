import type { Remote } from "comlink";
import { ArrowLeftRight, Link2, Link2Off, X } from "lucide-react";
import { type ReactNode, useEffect, useMemo } from "react";
import type { Attempt, WorkerApi } from "../../../../workers/tessera";
import { formatCount } from "../../../base/errors";
import { methodFor } from "../../../methods/registry";
import type { Outcome } from "../../../picture/live";
import { drawableFields } from "../../../picture/pointwise-error";
import { dimensionOf, type Scene } from "../../../scene/schema";
import { IconButton } from "../../kit/controls/buttons";
import { formatError, plainText } from "../../kit/format";
import { describeAgainst } from "../../kit/state/differences";
import { useLinking } from "../../kit/state/linking";
import { type Beside, useResult } from "../../kit/state/result-store";
import { useSceneStore } from "../../kit/state/scene-store";
import { useUi } from "../../kit/state/ui-store";
import { pictureDetail } from "../../kit/viewport/webgl";
import { useLatest } from "../../kit/workers/use-latest";
import { swapSides, toggleComparison } from "./actions";
import "./compare.css";
import { Still } from "../../kit/viewport/Still";
import { withoutSymbol } from "../../kit/viewport/shared-range";

async function solveStill(api: Remote<WorkerApi>, scene: Scene): Promise<Attempt<Beside>> {
  const method = await methodFor(scene, dimensionOf(scene.mesh));
  const outcome: Outcome = await api.still(scene, pictureDetail());
  return { value: { scene, method, ...outcome } };
}

/** The pinned scene, with the headings of both sides. */
export default function BesidePane({ scene }: { scene: Scene }): ReactNode {
  const { value: beside, failure, isBusy } = useLatest(scene, solveStill);
  const { isLinked } = useLinking();
  const shown = useResult((state) => state.shown);
  const liveView = useSceneStore((state) => state.scene.view);
  const view = useMemo(() => ({ ...liveView, ...scene.view }), [liveView, scene]);
  useEffect(() => {
    useResult.setState({ beside });
    return () => useResult.setState({ beside: undefined });
  }, [beside]);
  const fault = isBusy ? undefined : (failure ?? beside?.failure?.message);
  const fields = [beside, shown].map(
    (side, i) =>
      side &&
      (drawableFields(side.method).find(({ id }) => id === (i ? liveView : view)?.field) ?? side.method.fields[0])
        .label,
  );
  const [left, right] = fields[0] === fields[1] ? [] : fields;
  return (
    <>
      <div className="pane-title" data-side="beside">
        {beside && shown && !isBusy ? <Heading own={beside} other={shown} field={left} /> : <b>Solving…</b>}
        <IconButton
          icon={isLinked ? Link2 : Link2Off}
          label="Link the parameters"
          aria-pressed={isLinked}
          onClick={() => useLinking.setState({ isLinked: !isLinked })}
        />
        <IconButton icon={ArrowLeftRight} label="Swap the sides" onClick={swapSides} />
        <IconButton icon={X} label="Stop comparing" onClick={toggleComparison} />
      </div>
      <div className="pane-title" data-side="live">
        {beside && shown && <Heading own={shown} other={beside} field={right} />}
      </div>
      <div className="stage beside" aria-busy={isBusy}>
        {beside && <Still pictured={beside} method={beside.method} scene={beside.scene} view={view} />}
        {fault && (
          <div className="messages">
            <p className="message error" role="alert">
              {fault}
            </p>
          </div>
        )}
      </div>
    </>
  );
}

function Heading({ own, other, field }: { own: Beside; other: Beside; field?: string }): ReactNode {
  const { summary, method } = own;
  const chosen = useUi((state) => state.chosenError);
  const errors = method.errors.filter(({ id }) => summary && id in summary.errors);
  const error = errors.find(({ id }) => id === chosen) ?? errors.at(0);
  return (
    <span>
      <b>
        {field && `${plainText(withoutSymbol(field))}: `}
        {describeAgainst(own, other)}
      </b>
      {summary && (
        <span className="muted" data-value={error && summary.errors[error.id]}>
          <span>{formatCount(summary.dofs)} unknowns</span>{" "}
          {error && <span>{`${plainText(error.label)} ${formatError(summary.errors[error.id])}`}</span>}
        </span>
      )}
    </span>
  );
}
