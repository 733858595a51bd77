import { type ReactNode, useEffect } from "react";
import { Segmented } from "../../kit/controls/buttons";
import { useUi } from "../../kit/state/ui-store";
import { type Role, useDrawing } from "./drawing-store";

const ROLES: [Role, string][] = [
  ["new", "New domain"],
  ["+", "Add"],
  ["-", "Cut out"],
  ["&", "Intersect"],
  ["region", "Region"],
];

export function DrawOptions(): ReactNode {
  const { role, snapsToGrid } = useDrawing();
  const draws = useUi((state) => state.tool !== "shapes");
  useEffect(() => useUi.setState(({ unfolded }) => ({ unfolded: { ...unfolded, domain: true } })), []);
  return (
    <>
      {draws && (
        <Segmented
          label="What the shape does"
          options={ROLES}
          isChosen={(own) => own === role}
          onChoose={(own) => useDrawing.setState({ role: own })}
        />
      )}
      <label>
        <input
          type="checkbox"
          checked={snapsToGrid}
          onChange={({ target }) => useDrawing.setState({ snapsToGrid: target.checked })}
        />{" "}
        Snap
      </label>
    </>
  );
}
