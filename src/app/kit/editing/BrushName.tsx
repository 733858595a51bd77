import type { ReactNode } from "react";
import { useUi } from "../state/ui-store";

/** The name that a brush paints. */
export function BrushName({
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
