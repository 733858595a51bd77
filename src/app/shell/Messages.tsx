import { History, TriangleAlert, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { NOT_LOADED } from "../../scene/failure";
import { IconButton } from "../kit/controls/buttons";
import { saveScene } from "../kit/files/export";
import { useLesson } from "../kit/state/lesson-store";
import { dismissNotice, TRY_AGAIN, useNotice } from "../kit/state/notices";
import { showText, TEXT_PAGE } from "../kit/state/own-text";
import { useResult } from "../kit/state/result-store";
import { travel } from "../kit/state/scene-store";
import { IS_EMBEDDED, openDialog, useShell } from "../kit/state/shell-store";
import { useUnsaved } from "../kit/state/storage";
import { useUi } from "../kit/state/ui-store";
import { cancelSolve, solveAgain } from "../kit/workers/live-solver";
import { useIsNarrow } from "./use-narrow";

const PATIENCE = 500;

/** Whether the editor is in view, where it states a text's faults itself. */
function useIsEditingText(): boolean {
  const isNarrow = useIsNarrow();
  const isBare = useShell((state) => state.isPresenting || IS_EMBEDDED);
  return useUi(
    ({ panelPage, sheet, tab, isPanelHidden }) =>
      panelPage === TEXT_PAGE && !isBare && (isNarrow ? !!sheet && !tab : !isPanelHidden),
  );
}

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

function OldPicture(): ReactNode {
  const isOld = useResult(({ isTextFaulty, shown }) => isTextFaulty || shown?.isOld);
  const isEditing = useIsEditingText();
  if (!isOld) return null;
  return (
    <output className="message warning old-picture">
      <History size={16} aria-hidden />
      <span>Old picture, from the last text that solved</span>
      {!isEditing && (
        <button type="button" onClick={showText}>
          Show the text
        </button>
      )}
    </output>
  );
}

/** A lesson may show a fault on purpose, so there they start folded and leave the picture free. */
function Warnings(): ReactNode {
  const warnings = useResult((state) => state.shown?.warnings);
  const isInLesson = useLesson((state) => !!state.lesson);
  const [isUnfolded, setUnfolded] = useState(false);
  if (!warnings?.length) return null;
  return (
    <>
      {isInLesson && (
        <IconButton
          className="warning-fold"
          icon={TriangleAlert}
          label="Warning"
          isCaptioned
          aria-expanded={isUnfolded}
          onClick={() => setUnfolded(!isUnfolded)}
        />
      )}
      {(isUnfolded || !isInLesson) &&
        warnings.map((warning) => (
          <output key={warning} className="message warning">
            <TriangleAlert size={16} aria-hidden />
            <span>{warning}</span>
          </output>
        ))}
    </>
  );
}

export function Messages(): ReactNode {
  const { notice } = useNotice();
  const failure = useResult((state) => (state.progress ? undefined : state.shown?.failure));
  const isBesideText = useIsEditingText() && !!failure?.span && !failure.history;
  return (
    <div className="messages">
      <Unsaved />
      <Progress />
      <OldPicture />
      <Warnings />
      {failure && !isBesideText && (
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
