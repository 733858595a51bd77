// What the tabs that run many solves have in common.
import type { ReactNode } from "react";
import { type Table, toCsv, toLatex } from "../../scene/tables";
import { download, plainText } from "../format";

export function ErrorSelect({
  errors,
  value,
  onChange,
}: {
  errors: readonly { id: string; label: string }[];
  value: string;
  onChange(id: string): void;
}): ReactNode {
  return (
    <select aria-label="Error" value={value} onChange={(event) => onChange(event.target.value)}>
      {errors.map(({ id, label }) => (
        <option key={id} value={id}>
          {plainText(label)}
        </option>
      ))}
    </select>
  );
}

export function TableButtons({ name, table, isEmpty }: { name: string; table(): Table; isEmpty: boolean }): ReactNode {
  return (
    <>
      <button type="button" disabled={isEmpty} onClick={() => download(`${name}.csv`, `${toCsv(table())}\n`)}>
        CSV
      </button>
      <button type="button" disabled={isEmpty} onClick={() => download(`${name}.tex`, `${toLatex(table())}\n`)}>
        LaTeX
      </button>
    </>
  );
}
