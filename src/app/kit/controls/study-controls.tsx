// What the tabs that run many solves have in common.
import type { ReactNode } from "react";
import { type Table, toCsv, toLatex } from "../../../studies/tables";
import { download, plainText, withTexSigns } from "../format";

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

interface TableButtonsProps {
  name: string;
  table(): Table;
  /** A narrower table for LaTeX. */
  printed?(): Table;
  isEmpty: boolean;
}

export function TableButtons({ name, table, printed = table, isEmpty }: TableButtonsProps): ReactNode {
  return (
    <span className="table-buttons">
      <button type="button" disabled={isEmpty} onClick={() => download(`${name}.csv`, `${toCsv(table())}\n`)}>
        CSV
      </button>
      <button
        type="button"
        disabled={isEmpty}
        onClick={() => download(`${name}.tex`, `${withTexSigns(toLatex(printed()))}\n`)}
      >
        LaTeX
      </button>
    </span>
  );
}
