import { Pause, Play } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { IconButton } from "../controls/buttons";
import { filmOf, useResult } from "../state/result-store";

/** Plays and scrubs time steps, iterates or adaptive steps. Its last stop is the final result. */
export function Timeline(): ReactNode {
  const frames = useResult((state) => filmOf(state)?.frames);
  const frameIndex = useResult((state) => state.frameIndex);
  const [isPlaying, setPlaying] = useState(false);
  const last = (frames?.length ?? 0) - 1;
  const goTo = (index: number): void => useResult.setState({ frameIndex: index >= last ? undefined : index });

  useEffect(() => {
    if (!isPlaying) return;
    const advance = (): void => {
      const next = (useResult.getState().frameIndex ?? last) + 1;
      useResult.setState({ frameIndex: next >= last ? undefined : next });
      if (next >= last) setPlaying(false);
    };
    const timer = setInterval(advance, Math.min(600, Math.max(40, 6000 / last)));
    return () => clearInterval(timer);
  }, [isPlaying, last]);

  if (!frames || last < 1) return null;
  const position = Math.min(last, frameIndex ?? last);
  const toggle = (): void => {
    if (!isPlaying && position === last) goTo(0);
    setPlaying(!isPlaying);
  };
  return (
    <div className="timeline">
      <IconButton
        className="tip-above"
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? "Pause" : "Play"}
        onClick={toggle}
      />
      <input
        type="range"
        aria-label="Timeline"
        aria-valuetext={frames[position].label}
        max={last}
        value={position}
        onChange={(event) => goTo(event.target.valueAsNumber)}
      />
      <span>{frames[position].label}</span>
    </div>
  );
}
