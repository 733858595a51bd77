import { FlipHorizontal2, Slice } from "lucide-react";
import type { ReactNode } from "react";
import { dot, scaled, unit, type Vector } from "../../../mesh/volume/space";
import type { View } from "../../../scene/schema";
import { IconButton, Segmented } from "../controls/buttons";
import { formatNumber } from "../format";
import { updateView } from "../state/scene-store";
import type { FieldOptions } from "../viewport/FieldMenu";
import { Switch, ViewMenu } from "../viewport/ViewMenu";
import { axesOf, type OrbitCamera } from "./orbit";
import { hasContours, type VolumeChoice, type VolumeSettings } from "./settings";

const BODIES = [
  ["solid", "Solid"],
  ["exploded", "Exploded"],
  ["isosurfaces", "Isosurfaces"],
] as const;
const NORMALS: [Vector, string][] = [
  [[1, 0, 0], "x"],
  [[0, 1, 0], "y"],
  [[0, 0, 1], "z"],
];

export const optionsOf = (choice: VolumeChoice): FieldOptions => ({
  ...choice,
  components: choice.components.map((id) => ({ id, label: id })),
});

export function VolumeToolbar({ view, settings }: { view: View; settings: VolumeSettings }): ReactNode {
  const isSurfaces = settings.body === "isosurfaces";
  return (
    <>
      <div className="tools volume-tools" role="toolbar" aria-label="3D view">
        <Segmented
          label="Body"
          options={BODIES.slice(0, settings.hasLevelSets ? 3 : 2)}
          isChosen={(body) => body === settings.body}
          onChoose={(body) => updateView({ body })}
        />
        <IconButton
          icon={Slice}
          label="Clip plane"
          aria-pressed={settings.clip}
          onClick={() => updateView({ clip: !settings.clip })}
        />
      </div>
      <ViewMenu>
        <Switch
          label="Mesh edges"
          disabled={isSurfaces}
          isOn={view.edges ?? true}
          onChange={(edges) => updateView({ edges })}
        />
        <Switch
          label="Contours"
          disabled={isSurfaces}
          isOn={hasContours(view)}
          onChange={(contours) => updateView({ contours })}
        />
        <Switch label="Axes" isOn={view.axes ?? true} onChange={(axes) => updateView({ axes })} />
      </ViewMenu>
    </>
  );
}

interface RangeProps {
  label: string;
  setting: "clipPosition" | "explode" | "levels" | "levelShift";
  settings: VolumeSettings;
  span: [min: number, max: number, step: number];
  text?: string;
}

const Range = ({ label, setting, settings, span: [min, max, step], text }: RangeProps): ReactNode => (
  <label>
    <span>{label}</span>
    <input
      type="range"
      aria-label={label}
      {...{ min, max, step }}
      value={settings[setting]}
      onChange={(event) => updateView({ [setting]: event.target.valueAsNumber })}
    />
    <span>{text ?? `${Math.round(100 * settings[setting])}%`}</span>
  </label>
);

/** The sliders of the body and the clip plane. `range` is what the isosurfaces divide. */
export function VolumeSliders({
  settings,
  camera,
  range,
}: {
  settings: VolumeSettings;
  camera: OrbitCamera;
  range: [number, number];
}): ReactNode {
  const { body, clip, clipNormal, clipPosition, levels, levelShift } = settings;
  if (body === "solid" && !clip) return null;
  const [, , towards] = axesOf(camera);
  const isAlong = (normal: Vector): boolean => Math.abs(dot(normal, unit(clipNormal))) > 0.9999;
  const options = NORMALS.some(([normal]) => isAlong(normal) && Math.abs(dot(normal, towards)) > 0.9999)
    ? NORMALS
    : [...NORMALS, [towards, "Facing"] as const];
  // What is cut away is on the viewer's side.
  const choose = (normal: Vector): void =>
    updateView({ clipNormal: scaled(normal, dot(normal, towards) < 0 ? -1 : 1) });
  return (
    <div className="volume-sliders">
      {body === "exploded" && <Range label="Gaps" setting="explode" settings={settings} span={[0.05, 0.8, 0.01]} />}
      {body === "isosurfaces" && (
        <>
          <Range label="Surfaces" setting="levels" settings={settings} span={[1, 10, 1]} text={String(levels)} />
          <Range
            label={levels > 1 ? "Lowest" : "Level"}
            setting="levelShift"
            settings={settings}
            span={[0.01, 0.99, 0.01]}
            text={formatNumber(range[0] + ((range[1] - range[0]) * levelShift) / levels, 2)}
          />
        </>
      )}
      {clip && <Range label="Cut at" setting="clipPosition" settings={settings} span={[0, 1, 0.005]} />}
      {clip && (
        <div>
          <Segmented label="Direction of the cut" options={options} isChosen={isAlong} onChoose={choose} />
          <IconButton
            icon={FlipHorizontal2}
            className="untipped"
            title="Keep the other side"
            label="Keep the other side"
            onClick={() => updateView({ clipNormal: scaled(clipNormal, -1), clipPosition: 1 - clipPosition })}
          />
        </div>
      )}
    </div>
  );
}
