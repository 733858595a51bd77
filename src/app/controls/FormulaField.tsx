import { type ReactNode, useId, useState } from "react";
import { FormulaError } from "../../expression/parse";
import { plainText } from "../format";
import { endGesture } from "../state/scene-store";
import { Prose } from "./Tex";

interface FormulaFieldProps {
  label: string;
  value: string;
  meaning?: string;
  placeholder?: string;
  /** Throws if the text is no good. */
  check(text: string): unknown;
  onChange(text: string, gesture: string): void;
}

/** Checks as one types. Only a formula that parses reaches the scene. */
export function FormulaField({ label, value, meaning, placeholder, check, onChange }: FormulaFieldProps): ReactNode {
  const id = useId();
  /** A mistake stays on show only while the scene still has the formula that it was typed over. */
  const [draft, setDraft] = useState<{ text: string; over: string; error: Error }>();
  const mistake = draft?.over === value ? draft : undefined;
  const type = (text: string): void => {
    try {
      check(text);
    } catch (error) {
      setDraft({ text, over: value, error: error as Error });
      return;
    }
    setDraft(undefined);
    onChange(text, id);
  };
  return (
    <div className="formula" data-point="formula" title={meaning}>
      <label htmlFor={id}>
        <Prose text={label} />
      </label>
      <textarea
        id={id}
        aria-label={plainText(label)}
        rows={1}
        value={mistake?.text ?? value}
        placeholder={placeholder}
        spellCheck={false}
        autoCapitalize="off"
        autoCorrect="off"
        aria-invalid={!!mistake}
        aria-describedby={mistake && `${id}-mistake`}
        onChange={(event) => type(event.target.value)}
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
        onBlur={endGesture}
      />
      {mistake && <Mistake id={`${id}-mistake`} {...mistake} />}
    </div>
  );
}

function Mistake({ id, text, error }: { id: string; text: string; error: Error }): ReactNode {
  const at = error instanceof FormulaError ? error.position : undefined;
  const word = /^(?:\w+|.)?/su.exec(text.slice(at))?.[0] ?? "";
  const reason =
    error instanceof FormulaError ? `${error.reason[0].toUpperCase()}${error.reason.slice(1)}.` : error.message;
  return (
    <div id={id} className="mistake" role="alert">
      {at !== undefined && text !== "" && (
        <code>
          {text.slice(Math.max(0, at - 14), at)}
          <mark>{word || " "}</mark>
          {text.slice(at + word.length, at + word.length + 12)}
        </code>
      )}
      {reason}
    </div>
  );
}
