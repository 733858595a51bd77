import type { ReactNode } from "react";
import { Prose } from "./Tex";

/** A short list of named figures. */
export function Figures({
  title,
  rows,
}: {
  title: string;
  rows: readonly (readonly [label: string, figure: string])[];
}): ReactNode {
  if (rows.length === 0) return null;
  return (
    <section className="figures">
      <h3>{title}</h3>
      <dl>
        {rows.map(([label, figure]) => (
          <div key={label}>
            <dt>
              <Prose text={label} />
            </dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
