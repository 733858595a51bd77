import { WandSparkles } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { IconButton } from "../kit/controls/buttons";
import { commitEdit } from "../kit/editing/commit";
import { editor, useSketch } from "../kit/editing/editor";
import { chooseTool, toolNamed } from "../kit/editing/tool";
import { registry } from "../kit/registry";
import { history } from "../kit/state/scene-store";
import { useUi } from "../kit/state/ui-store";

export function Toolbar(): ReactNode {
  const active = useUi((state) => state.tool);
  return (
    <div className="tools" role="toolbar" aria-label="Mesh tools">
      {registry.tools.map(({ id, label, icon, key }) => (
        <IconButton
          key={id}
          className="tip-right"
          data-point={`tool-${id}`}
          icon={icon}
          label={label}
          shortcut={key}
          aria-pressed={id === active}
          onClick={() => chooseTool(id)}
        />
      ))}
      <IconButton
        className="tip-right"
        icon={WandSparkles}
        label="Smooth the mesh"
        shortcut="S"
        onClick={() => commitEdit({ kind: "smooth" })}
      />
    </div>
  );
}

/** Goes with the first touch of the picture or change of the scene. */
export function OpeningHint(): ReactNode {
  const hasInteracted = useUi((state) => state.hasInteracted);
  const hasChanged = useStore(history, (state) => state.pastStates.length > 0);
  return hasInteracted || hasChanged ? null : <div className="opening-hint">{registry.tools[0].hint}</div>;
}

/** One line on how the tool works, with its settings. */
export function ToolHint(): ReactNode {
  const { tool: id } = useUi();
  const corners = useSketch((state) => state.points.length);
  const tool = toolNamed(id);
  if (id === "select") return null;
  return (
    <div className="hint">
      <span>{tool.hint}</span>
      {tool.Options && <tool.Options />}
      {tool.gesture === "outline" && (
        <button type="button" disabled={corners === 0} onClick={() => editor.takeBackCorner()}>
          Back
        </button>
      )}
      {tool.gesture === "outline" && (
        <button type="button" disabled={corners < 3} onClick={() => editor.finish()}>
          Close
        </button>
      )}
    </div>
  );
}
