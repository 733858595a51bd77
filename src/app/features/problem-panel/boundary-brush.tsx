import { Brush } from "lucide-react";
import type { ReactNode } from "react";
import { BrushName } from "../../kit/editing/BrushName";
import { brushName, type Tool } from "../../kit/editing/tool";
import { useUi } from "../../kit/state/ui-store";
import { ConditionSelect, usePartNames } from "./Conditions";

function BrushOptions(): ReactNode {
  const part = useUi(() => brushName("part"));
  return (
    <>
      <BrushName kind="part" label="Name of the part" known={usePartNames()} />
      <ConditionSelect part={part} />
    </>
  );
}

export const boundaryBrush: Tool = {
  id: "boundary",
  group: "draw",
  rank: 40,
  caption: "Boundary part",
  Options: BrushOptions,
  label: "Paint the boundary",
  icon: Brush,
  key: "B",
  gesture: "stroke",
  brush: { radius: 14, picks: "edges" },
  hint: "Brush along the boundary:",
  edit: ({ edges }) => (edges.length > 0 ? { kind: "paint-boundary", edges, name: brushName("part") } : undefined),
};
