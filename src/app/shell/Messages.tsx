import { TriangleAlert, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { IconButton } from "../controls/buttons";
import { dismissNotice, useNotice } from "../state/notices";
import { useResult } from "../state/result-store";
import { travel } from "../state/scene-store";
import { useUi } from "../state/ui-store";
import { cancelSolve, solveAgain } from "../workers/live-solver";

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

export function Messages(): ReactNode {
  const { notice } = useNotice();
  const failure = useResult((state) => (state.progress ? undefined : state.shown?.failure));
  const warnings = useResult((state) => state.shown?.warnings);
  return (
    <div className="messages">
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
          <button type="button" onClick={() => travel("undo")}>
            Go back
          </button>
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
