import type { ReactNode } from "react";
import { parseComponents } from "../../../expression/parse";
import { scopeOf } from "../../../scene/setup";
import { FormulaField } from "../../kit/controls/FormulaField";
import { useMethod, useScene } from "../../kit/state/scene-store";

interface ComponentsProps {
  value: string;
  count?: number;
  variables?: string[];
  onChange(text: string, gesture: string): void;
}

/** A vector has a field for each component, unless it is written in one piece. */
export function Components({ value, count = 2, variables, onChange }: ComponentsProps): ReactNode {
  const [scene, method] = [useScene(), useMethod()];
  const components = value.split(";").map((component) => component.trim());
  const check = (text: string, size: number): unknown =>
    parseComponents(text, size, "the value", scopeOf(scene, method, variables));
  if (count !== 2 || components.length !== 2)
    return (
      <FormulaField
        offersSliders
        label="Value"
        value={value}
        check={(text) => check(text, count)}
        onChange={onChange}
      />
    );
  return (
    <div className="components">
      {components.map((component, i) => (
        <FormulaField
          key={i}
          offersSliders
          label={`Along ${"xy"[i]}`}
          value={component}
          check={(text) => check(text, 1)}
          onChange={(text, gesture) => onChange(components.with(i, text).join("; "), gesture)}
        />
      ))}
    </div>
  );
}
