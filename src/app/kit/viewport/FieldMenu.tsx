import type { ReactNode } from "react";
import type { FieldInfo } from "../../../problem/method";
import { Menu, MenuItem } from "../controls/buttons";
import { Prose } from "../controls/Tex";
import { plainText } from "../format";
import { updateView } from "../state/scene-store";
import { useUi } from "../state/ui-store";
import { COMPONENTS, type FieldChoice } from "./field-choice";

export interface FieldOptions {
  available: FieldInfo[];
  field?: FieldInfo;
  /** Of the field on show. A scalar has no more than one. */
  components: { id: string; label: string }[];
  component?: string;
}

export const optionsOf = ({ available, field, component }: FieldChoice): FieldOptions => ({
  available,
  field,
  components: COMPONENTS[field?.kind ?? "scalar"],
  component: component.id,
});

function chooseField(field: string): void {
  useUi.setState(({ tab }) => ({ tab: tab === "quality" ? undefined : tab }));
  updateView({ field, range: undefined });
}

export function FieldMenu(props: { options: FieldOptions; label: string; children: ReactNode }): ReactNode {
  const { available, field, components, component } = props.options;
  return (
    <Menu
      label="Fields"
      trigger={
        <button type="button" className="picker" data-point="field" aria-label={`Field: ${plainText(props.label)}`}>
          {props.children}
        </button>
      }
    >
      {available.map(({ id, label }) => (
        <MenuItem key={id} data-field={id} aria-current={id === field?.id} onClick={() => chooseField(id)}>
          <Prose text={label} />
        </MenuItem>
      ))}
      {components.length > 1 && (
        <fieldset className="components" aria-label="Component">
          {components.map(({ id, label }) => (
            <MenuItem
              key={id}
              data-component={id}
              aria-current={id === component}
              onClick={() => updateView({ component: id, range: undefined })}
            >
              {label}
            </MenuItem>
          ))}
        </fieldset>
      )}
    </Menu>
  );
}
