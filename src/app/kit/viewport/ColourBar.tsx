import { ticks } from "d3-array";
import { Lock, LockOpen } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "../controls/buttons";
import { Prose } from "../controls/Tex";
import { formatNumber, formatTicks } from "../format";
import { useSize } from "../hooks";
import { updateView, useSceneStore } from "../state/scene-store";
import "./colour-bar.css";
import { colourAt, type Palette } from "./colours";
import type { ColourScale, Range } from "./display";
import { FieldMenu, type FieldOptions } from "./FieldMenu";

interface ColourBarProps {
  scale: ColourScale;
  /** What the colours show. */
  label?: string;
  /** With these the title is the menu of fields, and the scale can be locked. */
  options?: FieldOptions;
  children?: ReactNode;
}

const DIGIT_PIXELS = 7;

export const gradientOf = (palette: Palette): string =>
  `linear-gradient(to right, ${Array.from({ length: 65 }, (_, i) => colourAt(palette, i / 64))})`;

/** As many round values as can be written along a bar of this width. */
function ticksFor([low, high]: Range, width: number): number[] {
  const fits = (marks: number[]): boolean =>
    marks.length < 2 ||
    (width * (marks[1] - marks[0])) / (high - low) >
      8 + DIGIT_PIXELS * Math.max(...formatTicks(marks).map(({ length }) => length));
  const tried = [6, 5, 4, 3, 2, 1].map((count) => ticks(low, high, count)).filter(({ length }) => length > 1);
  const sparsest = tried.at(-1) ?? [low, high];
  return tried.find(fits) ?? [sparsest[0], sparsest[sparsest.length - 1]];
}

export function ColourBar({ scale, label = "", options, children }: ColourBarProps): ReactNode {
  const { palette, range, below, above } = scale;
  const isLocked = useSceneStore((state) => !!state.scene.view?.range);
  const [ramp, { width }] = useSize<HTMLElement>();
  const [low, high] = range;
  const marks = ticksFor(range, width);
  const labels = formatTicks(marks);
  const title = (
    <span className="ramp-title">
      <Prose text={label} />
    </span>
  );
  return (
    <div className="colour-bar" data-low={low} data-high={high}>
      {options ? (
        <FieldMenu options={options} label={label}>
          {title}
        </FieldMenu>
      ) : (
        title
      )}
      <figure
        ref={ramp}
        className="ramp"
        data-palette={palette}
        aria-label={`Colour scale from ${formatNumber(low)} to ${formatNumber(high)}`}
        style={{ background: gradientOf(palette) }}
      >
        {marks.map((tick, i) => (
          <span key={tick} style={{ left: `${(100 * (tick - low)) / (high - low)}%` }}>
            {labels[i]}
          </span>
        ))}
        {above !== undefined && <span className="beyond above">up to {formatNumber(above, 2)}</span>}
        {below !== undefined && <span className="beyond below">down to {formatNumber(below, 2)}</span>}
      </figure>
      {options && (
        <IconButton
          icon={isLocked ? Lock : LockOpen}
          label="Lock the colour scale"
          aria-pressed={isLocked}
          onClick={() => updateView({ range: isLocked ? undefined : range })}
        />
      )}
      {children}
    </div>
  );
}
