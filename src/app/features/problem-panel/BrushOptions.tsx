import type { ReactNode } from "react";
import { BrushName } from "../../kit/editing/BrushName";
import { brushName } from "../../kit/editing/tool";
import { useUi } from "../../kit/state/ui-store";
import { ConditionSelect, usePartNames } from "./Conditions";

export function BrushOptions(): ReactNode {
  const part = useUi(() => brushName("part"));
  return (
    <>
      <BrushName kind="part" label="Name of the part" known={usePartNames()} />
      <ConditionSelect part={part} />
    </>
  );
}
