import { Grid3x3, Pause, Play, Target } from "lucide-react";
import type { ReactNode } from "react";
import type { FieldInfo } from "../../../problem/method";
import type { View } from "../../../scene/schema";
import { IconButton, Menu, MenuItem, Segmented } from "../controls/buttons";
import { Prose } from "../controls/Tex";
import { formatNumber, plainText } from "../format";
import { updateView, useSceneStore } from "../state/scene-store";
import { useUi } from "../state/ui-store";
import { COMPONENTS } from "./field-choice";
import type { Display } from "./use-display";
import { toggleWave, useWave } from "./wave";

/** Contours give way to arrows, streamlines and waves unless they are asked for. */
export const showsContours = (view: View | undefined, { choice, heights, complex }: Display): boolean =>
  view?.contours ?? (!complex && (!choice.flow || choice.glyphs === "none" || !!heights));

export function setLifted(lifted: boolean): void {
  useUi.setState(({ tab }) => ({ tool: "select", tab: tab === "quality" ? undefined : tab }));
  updateView({ lifted });
}

export function FieldMenu({ available, field }: { available: FieldInfo[]; field: FieldInfo }): ReactNode {
  const choose = (id: string): void => {
    useUi.setState(({ tab }) => ({ tab: tab === "quality" ? undefined : tab }));
    updateView({ field: id, range: undefined });
  };
  return (
    <Menu
      label="Fields"
      align="end"
      trigger={
        <button type="button" className="picker" aria-label={`Field: ${plainText(field.label)}`}>
          <Prose text={field.label} />
        </button>
      }
    >
      {available.map(({ id, label }) => (
        <MenuItem key={id} data-field={id} aria-current={id === field.id} onClick={() => choose(id)}>
          <Prose text={label} />
        </MenuItem>
      ))}
    </Menu>
  );
}

function WaveButton(): ReactNode {
  const { isPlaying } = useWave();
  return (
    <IconButton
      icon={isPlaying ? Pause : Play}
      label={`${isPlaying ? "Pause" : "Play"} the wave`}
      onClick={toggleWave}
    />
  );
}

export function ViewControls({ display }: { display: Display }): ReactNode {
  const view = useSceneStore((state) => state.scene.view);
  const { available, field, component, flow, glyphs } = display.choice;
  return (
    <div className="view-controls">
      {field && <FieldMenu available={available} field={field} />}
      {field && field.kind !== "scalar" && (
        <select
          aria-label="Component"
          value={component.id}
          onChange={(event) => updateView({ component: event.target.value, range: undefined })}
        >
          {COMPONENTS[field.kind].map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
      )}
      {display.complex?.shading === "wave" && <WaveButton />}
      {flow && !display.heights && (
        <select
          aria-label="Glyphs"
          value={glyphs}
          onChange={(event) => updateView({ glyphs: event.target.value as View["glyphs"] })}
        >
          <option value="none">no arrows</option>
          <option>arrows</option>
          <option>streamlines</option>
        </select>
      )}
      <IconButton
        icon={Grid3x3}
        label="Mesh edges"
        aria-pressed={view?.edges ?? true}
        onClick={() => updateView({ edges: !(view?.edges ?? true) })}
      />
      <IconButton
        icon={Target}
        label="Contours"
        aria-pressed={showsContours(view, display)}
        onClick={() => updateView({ contours: !showsContours(view, display) })}
      />
      <Segmented
        label="View"
        options={[
          [false, "2D"],
          [true, "3D"],
        ]}
        isChosen={(lifted) => lifted === !!display.heights}
        onChoose={setLifted}
      />
    </div>
  );
}

export function DeformationControl({ display }: { display: Display }): ReactNode {
  const strength = useSceneStore((state) => state.scene.view?.deformation ?? 1);
  if (!display.choice.displacement) return null;
  return (
    <label className="deformation">
      Deformation
      <input
        type="range"
        max={3}
        step={0.05}
        value={strength}
        onChange={(event) => updateView({ deformation: event.target.valueAsNumber })}
      />
      <span>×{formatNumber(display.magnification ?? 0, 2)}</span>
    </label>
  );
}
