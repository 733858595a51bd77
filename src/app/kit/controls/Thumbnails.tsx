import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";

export interface Choice {
  id: string;
  title: string;
  /** A shorter title, for a narrow tile. */
  caption?: string;
  description?: string;
  /** A heading that stands before the first choice that names it. */
  group?: string;
  /** SVG in a square of side 100. */
  drawing: ReactNode;
  choose(): unknown;
}

interface ThumbnailsProps {
  label: string;
  choices: Choice[];
  chosen: string | undefined;
  /** How many are on show. The chosen one always is, in the last place if need be. */
  limit?: number;
  /** Whether each has a row to itself, with its description. */
  isList?: boolean;
  /** Its name for lessons. */
  point?: string;
}

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** Named pictures of which one is chosen. They are one stop for Tab, and the arrow keys choose the next. */
export function Thumbnails({ label, choices, chosen, limit = Infinity, isList, point }: ThumbnailsProps): ReactNode {
  const index = choices.findIndex(({ id }) => id === chosen);
  const shown = index < limit ? choices.slice(0, limit) : [...choices.slice(0, limit - 1), choices[index]];
  const group = useRef<HTMLFieldSetElement>(null);
  const steppedTo = useRef<string>(undefined);
  useEffect(() => {
    if (chosen && steppedTo.current === chosen)
      group.current?.querySelector<HTMLElement>("[aria-pressed=true]")?.focus();
    steppedTo.current = undefined;
  }, [chosen]);
  const step = (event: KeyboardEvent): void => {
    if (!STEPS[event.key] || event.altKey) return;
    event.preventDefault();
    const next = choices[index < 0 ? 0 : (index + STEPS[event.key] + choices.length) % choices.length];
    steppedTo.current = next.id;
    next.choose();
  };
  return (
    <fieldset ref={group} className={isList ? "thumbnails list" : "thumbnails"} aria-label={label} data-point={point}>
      {shown.flatMap(({ id, title, caption = title, description, group: heading, drawing, choose }, i) => [
        heading !== shown[i - 1]?.group && <h3 key={`before ${id}`}>{heading}</h3>,
        <button
          key={id}
          type="button"
          className="thumbnail"
          aria-label={title}
          title={[title, description].filter(Boolean).join(". ")}
          aria-pressed={id === chosen}
          tabIndex={id === chosen || (index < 0 && i === 0) ? 0 : -1}
          onClick={choose}
          onKeyDown={step}
        >
          <svg viewBox="-4 -4 108 108" aria-hidden>
            {drawing}
          </svg>
          <span>{isList ? title : caption}</span>
          {isList && <small>{description}</small>}
        </button>,
      ])}
    </fieldset>
  );
}
