import { type ReactNode, useId, useRef, useState } from "react";
import { describeFailure } from "../../../scene/failure";
import { domainTextOf } from "../../../scene/own-sliders";
import { rewriteDomain } from "../../kit/editing/domain-document";
import { showText } from "../../kit/state/own-text";
import { endGestureNamed, useScene, useSceneStore } from "../../kit/state/scene-store";
import { drawingOf, useShapes } from "./shapes";

/** In milliseconds, from a keystroke to the solve. */
const PAUSE = 350;

/** The other view of the drawing. The scene takes only a text that is sound, and a faulty one stays here. */
export function DomainText(): ReactNode {
  const id = useId();
  const drawing = useShapes();
  const { mesh } = useScene();
  const text = drawing?.text ?? domainTextOf(mesh);
  const [draft, setDraft] = useState<{ typed: string; over: string; fault?: string }>();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  if (drawing?.isInSource)
    return (
      <button type="button" onClick={showText}>
        Edit it in the problem's text
      </button>
    );
  if (!text) return <p className="description">This mesh is given cell by cell. Choose a family to get its shapes.</p>;
  const own = draft?.over === text ? draft : undefined;
  const send = (typed: string): Promise<void> =>
    rewriteDomain(() => typed, id).then(
      () => setDraft((now) => now && { typed: now.typed, over: drawingOf(useSceneStore.getState())?.text ?? typed }),
      (error: unknown) =>
        setDraft((now) => (now?.typed === typed ? { ...now, fault: describeFailure(error).message } : now)),
    );
  return (
    <div className="domain-text">
      <textarea
        aria-label="The domain as text"
        rows={Math.min(12, (own?.typed ?? text).split("\n").length + 2)}
        value={own?.typed ?? text}
        spellCheck={false}
        autoCapitalize="off"
        aria-invalid={!!own?.fault}
        aria-describedby={own?.fault && id}
        onChange={({ target: { value: typed } }) => {
          setDraft({ typed, over: text });
          clearTimeout(timer.current);
          timer.current = setTimeout(() => send(typed), PAUSE);
        }}
        onKeyDown={({ key }) => key === "Escape" && setDraft(undefined)}
        onBlur={() => endGestureNamed(id)}
      />
      {own?.fault && (
        <div id={id} className="mistake" role="alert">
          {own.fault}
        </div>
      )}
    </div>
  );
}
