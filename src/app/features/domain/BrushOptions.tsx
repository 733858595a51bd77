import type { ReactNode } from "react";
import { ConditionSelect, usePartNames } from "../../kit/conditions/Conditions";
import { BrushName } from "../../kit/editing/BrushName";
import { brushName } from "../../kit/editing/tool";
import { useUi } from "../../kit/state/ui-store";

export function BrushOptions(): ReactNode {
  const part = useUi(() => brushName("part"));
  return (
    <>
      <BrushName kind="part" label="Name of the part" known={usePartNames()} />
      <ConditionSelect part={part} />
    </>
  );
}
