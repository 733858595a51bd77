import type { ReactNode } from "react";
import { useUi } from "../kit/state/ui-store";

const LEAST = 320;
const LEAST_PICTURE = 240;
const KEY_STEPS: Record<string, number> = { ArrowLeft: 40, ArrowRight: -40 };

function widen(splitter: HTMLElement, by: number): void {
  const width = splitter.parentElement?.offsetWidth ?? LEAST;
  const spare = (document.querySelector("main")?.offsetWidth ?? 0) - LEAST_PICTURE;
  useUi.setState({ inspectorWidth: Math.round(Math.max(LEAST, width + Math.min(by, spare))) });
}

/** The inspector's left edge. A double click gives it its first width again. */
export function Splitter(): ReactNode {
  const width = useUi((state) => state.inspectorWidth);
  return (
    <div
      // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- An hr cannot take the focus.
      role="separator"
      aria-orientation="vertical"
      className="splitter"
      aria-label="Width of the inspector"
      aria-valuemin={LEAST}
      aria-valuemax={innerWidth}
      aria-valuenow={width ?? 380}
      // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- A separator that moves is a control.
      tabIndex={0}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={({ currentTarget: edge, pointerId, clientX }) => {
        if (edge.hasPointerCapture(pointerId))
          widen(edge, edge.getBoundingClientRect().x + edge.offsetWidth / 2 - clientX);
      }}
      onDoubleClick={() => useUi.setState({ inspectorWidth: undefined })}
      onKeyDown={({ key, currentTarget }) => key in KEY_STEPS && widen(currentTarget, KEY_STEPS[key])}
    />
  );
}
