import { Pause, Play } from "lucide-react";
import type { ReactNode } from "react";
import { POINTWISE_ERROR } from "../../../picture/pointwise-error";
import type { View } from "../../../scene/schema";
import { IconButton, Segmented } from "../controls/buttons";
import { formatNumber } from "../format";
import { updateView, useSceneStore } from "../state/scene-store";
import { useUi } from "../state/ui-store";
import { ColourBar } from "./ColourBar";
import { optionsOf } from "./FieldMenu";
import type { Display } from "./use-display";
import { Switch, ViewMenu } from "./ViewMenu";
import { toggleWave, useWave } from "./wave";

const GLYPHS = [
  ["none", "None"],
  ["arrows", "Arrows"],
  ["streamlines", "Streamlines"],
] as const;

/** Contours give way to arrows, streamlines, waves and the ripples of an error, unless they are asked for. */
export const showsContours = (view: View | undefined, { choice, heights, complex }: Display): boolean =>
  view?.contours ??
  (!complex && choice.field?.id !== POINTWISE_ERROR && (!choice.flow || choice.glyphs === "none" || !!heights));

export function setLifted(lifted: boolean): void {
  useUi.setState(({ tab }) => ({ tool: "select", tab: tab === "quality" ? undefined : tab }));
  updateView({ lifted });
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

/** The live plane picture's colour bar, with its menu of fields. */
export function FieldBar({ display: { scale, label, choice, complex } }: { display: Display }): ReactNode {
  return (
    label && (
      <ColourBar scale={scale} label={label} options={optionsOf(choice)}>
        {complex?.shading === "wave" && <WaveButton />}
      </ColourBar>
    )
  );
}

export function ViewControls({ display }: { display: Display }): ReactNode {
  const view = useSceneStore((state) => state.scene.view);
  const { flow, glyphs, displacement } = display.choice;
  return (
    <ViewMenu>
      <Switch label="Mesh edges" isOn={view?.edges ?? true} onChange={(edges) => updateView({ edges })} />
      <Switch label="Contours" isOn={showsContours(view, display)} onChange={(contours) => updateView({ contours })} />
      <Switch label="Height" isOn={!!display.heights} onChange={setLifted} />
      <Switch label="Axes" isOn={!!view?.axes} onChange={(axes) => updateView({ axes })} />
      <Switch label="Supports and loads" isOn={view?.symbols ?? true} onChange={(symbols) => updateView({ symbols })} />
      {displacement && (
        <label>
          Deformation
          <input
            type="range"
            aria-label="Deformation"
            max={3}
            step={0.05}
            value={view?.deformation ?? 1}
            onChange={(event) => updateView({ deformation: event.target.valueAsNumber })}
          />
          <output>×{formatNumber(display.magnification ?? 0, 2)}</output>
        </label>
      )}
      {flow && !display.heights && (
        <>
          <h3>Direction</h3>
          <Segmented
            label="Direction"
            options={GLYPHS}
            isChosen={(own) => own === glyphs}
            onChoose={(own) => updateView({ glyphs: own })}
          />
        </>
      )}
    </ViewMenu>
  );
}
