import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { AmbiguousFormula, FormulaError, withReading } from "../../../expression/formula-error";
import { writtenForm } from "../../../expression/parse";
import { toTex } from "../../../expression/tex";
import { plainText } from "../format";
import { reportingErrors } from "../state/notices";
import { endGesture } from "../state/scene-store";
import { Prose, Tex } from "./Tex";

interface FormulaFieldProps {
  label: string;
  value: string;
  meaning?: string;
  placeholder?: string;
  /** Whether a name that is not known may become a slider. */
  offersSliders?: boolean;
  /** What was typed elsewhere, and is taken as soon as it is sound. */
  opensWith?: string;
  /** Called when the field returns to its value. */
  onGiveUp?(): void;
  /** Throws if the text is no good. If it returns what `parseComponents` gave, that is typeset under the field. */
  check(text: string): unknown;
  onChange(text: string, gesture: string): void;
}

const UNKNOWN_NAME = /^"([A-Za-z]\w*)" is not a known name/;

function read(text: string, check: FormulaFieldProps["check"]): { tex?: string; error?: Error } {
  try {
    const tex = writtenForm(check(text))?.map((component) => toTex(component));
    // Plain numbers need no second look.
    return /^[-\d.;\s]*$/.test(text) ? {} : { tex: tex?.join(";\\quad ") };
  } catch (error) {
    return { error: error as Error };
  }
}

/**
 * Checks and typesets as one types. Most beginnings of a formula are formulas too, so the scene gets it only on Enter,
 * on leaving the field, or when it is pasted whole.
 */
export function FormulaField(props: FormulaFieldProps): ReactNode {
  const { label, value, meaning, placeholder, offersSliders, opensWith, onGiveUp, check, onChange } = props;
  const id = useId();
  /** A draft stays on show only while the scene still has the formula that it was typed over. */
  const [draft, setDraft] = useState(opensWith === undefined ? undefined : { text: opensWith, over: value });
  if (draft && draft.over !== value) setDraft(undefined);
  /** Whether the draft goes to the scene as soon as it is sound, with no Enter. */
  const isDue = useRef(opensWith !== undefined);
  const text = draft?.over === value ? draft.text : value;
  const { tex, error } = read(text, check);
  const commit = (typed: string): void => {
    if (read(typed, check).error) return setDraft({ text: typed, over: value });
    setDraft(undefined);
    if (typed === value) return onGiveUp?.();
    onChange(typed, id);
    endGesture();
  };
  // A new slider is in the scope of `check` only from the next render on.
  useEffect(() => {
    if (!isDue.current) return;
    isDue.current = false;
    if (error) return;
    onChange(text, id);
    endGesture();
  });
  const unknown = offersSliders && error instanceof FormulaError && UNKNOWN_NAME.exec(error.reason)?.[1];
  const addSlider = (name: string): unknown =>
    reportingErrors(async () => {
      await (await import("../editing/domain-document")).addSlider(name);
      isDue.current = true;
      setDraft({ text, over: value });
    });
  return (
    <div className="formula" data-point="formula" title={meaning}>
      <label htmlFor={id}>
        <Prose text={label} />
      </label>
      <textarea
        id={id}
        aria-label={plainText(label)}
        rows={1}
        value={text}
        placeholder={placeholder}
        spellCheck={false}
        autoCapitalize="off"
        autoCorrect="off"
        enterKeyHint="go"
        aria-invalid={!!error}
        aria-describedby={error && `${id}-mistake`}
        onChange={({ target, nativeEvent }) => {
          const { data, isComposing } = nativeEvent as InputEvent;
          if (data === target.value && data.length > 1 && !isComposing) commit(data);
          else setDraft({ text: target.value, over: value });
        }}
        onKeyDown={(event) => {
          if (event.key === "Escape") {
            setDraft(undefined);
            onGiveUp?.();
          }
          if (event.key !== "Enter") return;
          event.preventDefault();
          commit(text);
        }}
        // A visit to another window blurs the field too, but leaves it the active element.
        onBlur={({ target }) => document.activeElement !== target && commit(text)}
      />
      {text !== value && !error && <small className="pending">Enter solves</small>}
      {tex && (
        <div className="reading">
          <Tex source={tex} />
        </div>
      )}
      {error && <Mistake id={`${id}-mistake`} text={text} error={error} onChoose={commit} />}
      {unknown && (
        <button type="button" className="offer" onClick={() => addSlider(unknown)}>
          Add a slider for {unknown}
        </button>
      )}
    </div>
  );
}

function Mistake(props: { id: string; text: string; error: Error; onChoose(text: string): void }): ReactNode {
  const { id, text, error, onChoose } = props;
  if (!(error instanceof FormulaError))
    return (
      <div id={id} className="mistake" role="alert">
        {error.message}
      </div>
    );
  const ambiguity = error instanceof AmbiguousFormula ? error.ambiguity : undefined;
  const at = error.position;
  const word = ambiguity ? text.slice(at, ambiguity.to) : (/^(?:\w+|.)?/su.exec(text.slice(at))?.[0] ?? "");
  return (
    <div id={id} className="mistake" role="alert">
      {text !== "" && (
        <code>
          {text.slice(Math.max(0, at - 14), at)}
          <mark>{word || " "}</mark>
          {text.slice(at + word.length, at + word.length + 12)}
        </code>
      )}
      {ambiguity ? (
        <div>This is ambiguous. Choose what you mean:</div>
      ) : (
        `${error.reason[0].toUpperCase()}${error.reason.slice(1)}.`
      )}
      {ambiguity?.readings.map((reading, choice) => (
        <button key={choice} type="button" onClick={() => onChoose(withReading(text, ambiguity, choice))}>
          {reading}
        </button>
      ))}
    </div>
  );
}
