import { WandSparkles } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton, Segmented } from "../../kit/controls/buttons";
import { BrushName } from "../../kit/editing/BrushName";
import { commitEdit } from "../../kit/editing/commit";
import { useMethod } from "../../kit/state/scene-store";
import { useUi } from "../../kit/state/ui-store";

export function RegionOptions(): ReactNode {
  const { regions } = useMethod();
  const brush = useUi((state) => state.brush);
  if (!regions) return <BrushName kind="region" label="Name of the region" known={[]} />;
  return (
    <Segmented
      label="Region"
      options={regions.map((name) => [name, name] as const)}
      isChosen={(name) => name === brush.region}
      onChoose={(region) => useUi.setState({ brush: { ...brush, region } })}
    />
  );
}

export function CellOptions(): ReactNode {
  const startsAfresh = useUi((state) => state.startsAfresh);
  return (
    <label>
      <input
        type="checkbox"
        checked={startsAfresh}
        onChange={(event) => useUi.setState({ startsAfresh: event.target.checked })}
      />{" "}
      Start a new mesh
    </label>
  );
}

export const SmoothButton = (): ReactNode => (
  <IconButton
    className="tip-left"
    icon={WandSparkles}
    label="Smooth the mesh"
    caption="Smooth"
    shortcut="S"
    onClick={() => commitEdit({ kind: "smooth" })}
  />
);
