// How the picture is drawn: one menu, in the plane and in space.
import { Eye } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton, Menu, Segmented } from "../controls/buttons";
import { updateView, useSceneStore } from "../state/scene-store";
import { chooseTheme, useTheme } from "../state/theme";
import { gradientOf } from "./ColourBar";
import type { Palette } from "./colours";
import "./view-menu.css";

const PALETTES: [Palette | undefined, string][] = [
  [undefined, "Auto"],
  ["viridis", "Viridis"],
  ["diverging", "Diverging"],
  ["inferno", "Inferno"],
  ["grey", "Grey"],
];
const THEMES = [
  ["system", "System"],
  ["light", "Light"],
  ["dark", "Dark"],
] as const;

interface SwitchProps {
  label: string;
  isOn: boolean;
  disabled?: boolean;
  onChange(isOn: boolean): void;
}

export const Switch = ({ label, isOn, disabled, onChange }: SwitchProps): ReactNode => (
  <label>
    <input type="checkbox" checked={isOn} disabled={disabled} onChange={(event) => onChange(event.target.checked)} />
    {label}
  </label>
);

/** The children are the switches of this kind of picture. */
export function ViewMenu({ children }: { children: ReactNode }): ReactNode {
  return (
    <Menu label="View" align="end" trigger={<IconButton icon={Eye} label="View" data-point="view" isCaptioned />}>
      <div className="view-menu">
        {children}
        <Colours />
      </div>
    </Menu>
  );
}

function Colours(): ReactNode {
  const chosen = useSceneStore((state) => state.scene.view?.colours);
  const { theme } = useTheme();
  const both = `${gradientOf("viridis")} top / 100% 50% no-repeat, ${gradientOf("diverging")}`;
  return (
    <>
      <h3>Colour map</h3>
      <fieldset className="palettes" aria-label="Colour map">
        {PALETTES.map(([colours, name]) => (
          <button key={name} type="button" aria-pressed={colours === chosen} onClick={() => updateView({ colours })}>
            <i style={{ background: colours ? gradientOf(colours) : both }} />
            {name}
          </button>
        ))}
      </fieldset>
      <h3>Theme</h3>
      <Segmented label="Theme" options={THEMES} isChosen={(own) => own === theme} onChoose={chooseTheme} />
    </>
  );
}
