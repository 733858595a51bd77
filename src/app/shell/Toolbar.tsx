import { WandSparkles } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { IconButton, Segmented } from "../kit/controls/buttons";
import { history, useMethod, useSceneStore } from "../kit/state/scene-store";
import { useUi } from "../kit/state/ui-store";
import { ConditionSelect, usePartNames } from "../features/problem-panel/Conditions";
import { commitEdit } from "../kit/editing/commit";
import { editor, useSketch } from "../kit/editing/editor";
import { toolNamed, tools } from "../features/mesh-editor/tools";

export function chooseTool(tool: string): void {
  const { regions } = useSceneStore.getState().method;
  useUi.setState(({ brush }) => ({
    tool,
    hasInteracted: true,
    brush: {
      part: brush.part ?? "painted",
      region: regions && !regions.includes(brush.region ?? "") ? regions.at(-1) : (brush.region ?? "painted"),
    },
  }));
}

export function Toolbar(): ReactNode {
  const active = useUi((state) => state.tool);
  return (
    <div className="tools" role="toolbar" aria-label="Mesh tools">
      {tools.map(({ id, label, icon, key }) => (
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

function NameField({
  kind,
  label,
  known,
}: {
  kind: "part" | "region";
  label: string;
  known: readonly string[];
}): ReactNode {
  const brush = useUi((state) => state.brush);
  return (
    <>
      <input
        aria-label={label}
        list="known-names"
        maxLength={40}
        size={9}
        value={brush[kind]}
        onChange={(event) => useUi.setState({ brush: { ...brush, [kind]: event.target.value } })}
      />
      <datalist id="known-names">
        {known.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </datalist>
    </>
  );
}

/** Goes with the first touch of the picture or change of the scene. */
export function OpeningHint(): ReactNode {
  const hasInteracted = useUi((state) => state.hasInteracted);
  const hasChanged = useStore(history, (state) => state.pastStates.length > 0);
  return hasInteracted || hasChanged ? null : <div className="opening-hint">{tools[0].hint}</div>;
}

/** One line on how the tool works, with its settings. */
export function ToolHint(): ReactNode {
  const { tool: id, brush, startsAfresh } = useUi();
  const corners = useSketch((state) => state.points.length);
  const parts = usePartNames();
  const method = useMethod();
  const tool = toolNamed(id);
  if (id === "select") return null;
  return (
    <div className="hint">
      <span>{tool.hint}</span>
      {id === "boundary" && <NameField kind="part" label="Name of the part" known={parts} />}
      {id === "boundary" && <ConditionSelect part={brush.part?.trim() || "painted"} />}
      {id === "region" && !method.regions && <NameField kind="region" label="Name of the region" known={[]} />}
      {id === "region" && method.regions && (
        <Segmented
          label="Region"
          options={method.regions.map((name) => [name, name] as const)}
          isChosen={(name) => name === brush.region}
          onChoose={(region) => useUi.setState({ brush: { ...brush, region } })}
        />
      )}
      {id === "cell" && (
        <label>
          <input
            type="checkbox"
            checked={startsAfresh}
            onChange={(event) => useUi.setState({ startsAfresh: event.target.checked })}
          />{" "}
          Start a new mesh
        </label>
      )}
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
