import { Columns2, PanelLeftOpen, Scan } from "lucide-react";
import { type ReactNode, Suspense, useState } from "react";
import { toggleComparison } from "../features/compare/actions";
import { Boundary } from "../kit/controls/Boundary";
import { IconButton } from "../kit/controls/buttons";
import { editor, useSketch } from "../kit/editing/editor";
import { chooseTool, type Tool, toolNamed } from "../kit/editing/tool";
import { registry } from "../kit/registry";
import { useSceneStore } from "../kit/state/scene-store";
import { useUi } from "../kit/state/ui-store";
import { HOME, useCamera } from "../kit/viewport/camera";
import { fitView, togglePanel } from "./commands";

const toolsIn = (group: string): Tool[] => registry.tools.filter((tool) => tool.group === group);
const pointsAt = (tools: Tool[]): string => tools.map(({ id }) => `tool-${id}`).join(" ");

/** A group opens on the tool at which it was left. */
function ToolGroups(): ReactNode {
  const active = toolNamed(useUi((state) => state.tool));
  const [latest, setLatest] = useState<Record<string, string>>({});
  if (latest[active.group] !== active.id) setLatest({ ...latest, [active.group]: active.id });
  return (
    <div className="tools" role="toolbar" aria-label="Tools">
      {registry.toolGroups.map(({ id, label, icon }) => (
        <IconButton
          key={id}
          icon={icon}
          label={label}
          isCaptioned
          data-point={id === active.group && toolsIn(id).length > 1 ? undefined : pointsAt(toolsIn(id))}
          aria-pressed={id === active.group}
          onClick={() => chooseTool(latest[id] ?? toolsIn(id)[0].id)}
        />
      ))}
    </div>
  );
}

/** The open group's tools, and one line on how the chosen one works, with its settings. */
function ToolChoices(): ReactNode {
  const tool = toolNamed(useUi((state) => state.tool));
  const corners = useSketch((state) => state.points.length);
  const group = registry.toolGroups.find(({ id }) => id === tool.group);
  if (!group || tool.gesture === "select") return null;
  return (
    <div className="tool-choices">
      <div className="tools" role="toolbar" aria-label={group.label}>
        {toolsIn(group.id).map((each) => (
          <IconButton
            key={each.id}
            className="tip-right"
            icon={each.icon}
            label={each.label}
            caption={each.caption}
            shortcut={each.key}
            data-point={pointsAt([each])}
            aria-pressed={each === tool}
            onClick={() => chooseTool(each.id)}
          />
        ))}
        {group.Extras && <group.Extras />}
      </div>
      <div className="hint">
        <span>{tool.hint}</span>
        <Boundary key={tool.id} fallback={null}>
          <Suspense>{tool.Options && <tool.Options />}</Suspense>
        </Boundary>
        {tool.gesture === "outline" && (
          <>
            <button type="button" disabled={corners === 0} onClick={() => editor.takeBackCorner()}>
              Back
            </button>
            <button type="button" disabled={corners < 3} onClick={() => editor.finish()}>
              Close
            </button>
          </>
        )}
      </div>
    </div>
  );
}

/** The row over the picture. Its children are the controls of the view. */
export function Toolbar({ hasTools = false, children }: { hasTools?: boolean; children: ReactNode }): ReactNode {
  const isComparing = useSceneStore((state) => !!state.scene.beside);
  const isFitted = useCamera(
    ({ zoom, pan, azimuth, elevation }) =>
      zoom === 1 && !pan[0] && !pan[1] && azimuth === HOME.azimuth && elevation === HOME.elevation,
  );
  const isPanelHidden = useUi((state) => state.isPanelHidden);
  return (
    <>
      <div className="toolbar">
        {isPanelHidden && (
          <IconButton
            className="show-panel tip-right"
            icon={PanelLeftOpen}
            label="Show the panel"
            caption="Panel"
            shortcut="["
            onClick={togglePanel}
          />
        )}
        {hasTools && <ToolGroups />}
        <div className="picture-buttons">
          {!(hasTools && isFitted) && (
            <IconButton icon={Scan} label="Fit the view" caption="Fit" shortcut="F" onClick={fitView} />
          )}
          <IconButton
            icon={Columns2}
            label="Compare"
            isCaptioned
            shortcut="K"
            data-point="compare"
            aria-pressed={isComparing}
            onClick={toggleComparison}
          />
        </div>
        {children}
      </div>
      {hasTools && <ToolChoices />}
    </>
  );
}
