import { ticks } from "d3-array";
import { Lock, LockOpen } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "../controls/buttons";
import { formatNumber, formatTicks } from "../format";
import { updateView, useSceneStore } from "../state/scene-store";
import { colourAt } from "./colours";
import type { ColourScale } from "./display";

interface ColourBarProps {
  scale: ColourScale;
  isLockable?: boolean;
}

export function ColourBar({ scale: { palette, range, below, above }, isLockable = true }: ColourBarProps): ReactNode {
  const isLocked = useSceneStore((state) => !!state.scene.view?.range);
  const [low, high] = range;
  const stops = Array.from({ length: 65 }, (_, i) => colourAt(palette, i / 64));
  const marks = ticks(low, high, 6);
  const labels = formatTicks(marks);
  const width = `max(72px, 32px + ${Math.max(0, ...labels.map(({ length }) => length))}ch)`;
  return (
    <div className="colour-bar" style={{ width }} data-low={low} data-high={high}>
      <figure
        className="ramp"
        data-palette={palette}
        aria-label={`Colour scale from ${formatNumber(low)} to ${formatNumber(high)}`}
        style={{ background: `linear-gradient(to top, ${stops})` }}
      >
        {marks.map((tick, i) => (
          <span key={tick} style={{ bottom: `${(100 * (tick - low)) / (high - low)}%` }}>
            {labels[i]}
          </span>
        ))}
        {above !== undefined && (
          <span className="beyond" style={{ bottom: "calc(100% + 15px)" }}>
            ▲ {formatNumber(above, 2)}
          </span>
        )}
        {below !== undefined && (
          <span className="beyond" style={{ bottom: -15 }}>
            ▼ {formatNumber(below, 2)}
          </span>
        )}
      </figure>
      {isLockable && (
        <IconButton
          className="tip-left"
          icon={isLocked ? Lock : LockOpen}
          label="Lock the colour scale"
          aria-pressed={isLocked}
          onClick={() => updateView({ range: isLocked ? undefined : range })}
        />
      )}
    </div>
  );
}
