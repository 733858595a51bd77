import { TriangleAlert, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { NOT_LOADED } from "../../scene/failure";
import { IconButton } from "../kit/controls/buttons";
import { saveScene } from "../kit/files/export";
import { dismissNotice, TRY_AGAIN, useNotice } from "../kit/state/notices";
import { useResult } from "../kit/state/result-store";
import { travel } from "../kit/state/scene-store";
import { openDialog } from "../kit/state/shell-store";
import { useUnsaved } from "../kit/state/storage";
import { useUi } from "../kit/state/ui-store";
import { cancelSolve, solveAgain } from "../kit/workers/live-solver";

const PATIENCE = 500;

/** Work that lasts shows its stage, its progress and Cancel. */
function Progress(): ReactNode {
  const progress = useResult((state) => state.progress);
  const [slowSince, setSlowSince] = useState<number>();
  const since = progress?.since;
  useEffect(() => {
    if (since === undefined) return;
    const timer = setTimeout(() => setSlowSince(since), since + PATIENCE - performance.now());
    return () => clearTimeout(timer);
  }, [since]);
  if (!progress || slowSince !== since) return null;
  return (
    <div className="message progress">
      <span>{progress.stage}</span>
      <progress aria-label={progress.stage} value={progress.fraction} />
      <button type="button" onClick={cancelSolve}>
        Cancel
      </button>
    </div>
  );
}

/** It cannot be dismissed, and goes when a save works again. */
function Unsaved(): ReactNode {
  const { scene, slides } = useUnsaved();
  if (!scene && !slides) return null;
  const lost = [scene && "the scene", slides && "changes to the slides"].filter(Boolean).join(" and ");
  return (
    <div className="message error" role="alert">
      <span>
        {scene ?? slides}, so {lost} cannot be saved.
      </span>
      <button type="button" onClick={scene ? saveScene : () => openDialog("lessons")}>
        {scene ? "Save as a file" : "Show the slides"}
      </button>
    </div>
  );
}

export function Messages(): ReactNode {
  const { notice } = useNotice();
  const failure = useResult((state) => (state.progress ? undefined : state.shown?.failure));
  const warnings = useResult((state) => state.shown?.warnings);
  return (
    <div className="messages">
      <Unsaved />
      <Progress />
      {warnings?.map((warning) => (
        <output key={warning} className="message warning">
          <TriangleAlert size={16} aria-hidden />
          <span>{warning}</span>
        </output>
      ))}
      {failure && (
        <div className="message error" role="alert">
          <span>{failure.message}</span>
          {failure.history && (
            <button type="button" onClick={() => useUi.setState({ tab: "results" })}>
              History
            </button>
          )}
          {/worker|cancelled/.test(failure.message) && (
            <button type="button" onClick={solveAgain}>
              Solve again
            </button>
          )}
          {failure.message === NOT_LOADED ? (
            <button type="button" onClick={TRY_AGAIN.run}>
              {TRY_AGAIN.label}
            </button>
          ) : (
            <button type="button" onClick={() => travel("undo")}>
              Go back
            </button>
          )}
        </div>
      )}
      {notice && (
        <div className={`message ${notice.tone}`} role={notice.tone === "error" ? "alert" : "status"}>
          <span>{notice.text}</span>
          {notice.offer && (
            <button type="button" onClick={notice.offer.run}>
              {notice.offer.label}
            </button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={dismissNotice} />
        </div>
      )}
    </div>
  );
}
