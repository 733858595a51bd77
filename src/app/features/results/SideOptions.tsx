import type { ReactNode } from "react";
import { Segmented } from "../../kit/controls/buttons";
import { OVER_A_PLACE, useMeasuring } from "./read-outs";

export function SideOptions(): ReactNode {
  const chosen = useMeasuring((state) => state.onSide);
  return (
    <Segmented
      label="What to measure on the side"
      options={OVER_A_PLACE.map((what) => [what, what] as const)}
      isChosen={(what) => what === chosen}
      onChoose={(onSide) => useMeasuring.setState({ onSide })}
    />
  );
}
