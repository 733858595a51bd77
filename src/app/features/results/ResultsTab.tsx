import type { ReactNode } from "react";
import { Figures } from "../../kit/controls/Figures";
import { formatError, formatReported } from "../../kit/format";
import { LinePlot } from "../../kit/plot/LinePlot";
import { filmOf, useResult } from "../../kit/state/result-store";
import { ReadOutList } from "./ReadOutList";

const BACKWARD_ERROR = { id: "backward-error", label: "Solver's backward error" };

/** The errors and checks of the solve on show, its plots, and the history of its iteration, even of one that failed. */
export function ResultsTab(): ReactNode {
  const shown = useResult((state) => state.shown);
  const streamed = useResult((state) => filmOf(state)?.residuals);
  if (!shown) return null;
  const { method, summary, plots = [], readOuts = [], notes = [], failure } = shown;
  const residuals = [...(streamed?.length ? streamed : (failure?.history ?? []))];
  const listed = (
    entries: readonly { id: string; label: string }[],
    figures: Record<string, number> = {},
  ): [string, string][] =>
    entries.filter(({ id }) => id in figures).map(({ id, label }) => [label, formatError(figures[id])]);
  return (
    <div className="results">
      {readOuts.map(({ name, plot }) => plot && <LinePlot key={name} {...plot} />)}
      <section className="column" aria-label="Figures" tabIndex={0}>
        <Figures
          title="Reports"
          rows={(method.reports ?? []).flatMap(({ id, label }) =>
            summary?.reports?.[id] === undefined ? [] : [[label, formatReported(summary.reports[id])] as const],
          )}
        />
        <ReadOutList />
        <Figures title="Errors and figures" rows={listed(method.errors, summary?.errors)} />
        <Figures
          title="Checks, which should vanish"
          rows={listed([...method.checks, BACKWARD_ERROR], summary?.checks)}
        />
        {notes
          .filter((note) => !readOuts.some(({ fault }) => fault === note))
          .map((note) => (
            <p key={note} className="muted">
              {note}
            </p>
          ))}
        {failure && <p className="muted">The solve failed, so there are no figures.</p>}
      </section>
      {plots.map(({ id, ...plot }) => (
        <LinePlot key={id} {...plot} />
      ))}
      {residuals.length > 1 && (
        <LinePlot
          title="Iteration"
          xLabel="step"
          yLabel="residual"
          logY
          series={[{ label: "residual", x: residuals.map((_, i) => i + 1), y: residuals }]}
        />
      )}
    </div>
  );
}
