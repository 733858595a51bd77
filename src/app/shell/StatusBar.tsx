import type { ReactNode } from "react";
import { formatCount } from "../../base/errors";
import { Prose } from "../kit/controls/Tex";
import { formatError, formatReported, formatSeconds, plainText } from "../kit/format";
import { useResult } from "../kit/state/result-store";

export function StatusBar(): ReactNode {
  const shown = useResult((state) => state.shown);
  const isBusy = useResult((state) => !!state.progress);
  const summary = shown?.summary;
  const readOuts = shown?.readOuts?.flatMap(({ name, value }) => (value === undefined ? [] : [{ name, value }])) ?? [];
  const errors =
    shown?.method.errors.filter(({ id }) => summary && id in summary.errors).slice(0, readOuts.length > 0 ? 1 : 2) ??
    [];
  const check = shown?.method.checks.find(
    ({ id }) => summary && id in summary.checks && !errors.some((error) => error.id === id),
  );
  return (
    <footer
      className="status"
      data-point="status"
      data-state={isBusy || !shown ? "solving" : summary ? "solved" : "failed"}
    >
      {!summary && <span>{isBusy || !shown ? "Solving…" : "Not solved"}</span>}
      {summary && (
        <>
          <span data-figure="cells" data-value={summary.cells}>
            {formatCount(summary.cells)} {summary.cells === 1 ? "cell" : "cells"}
          </span>
          <span data-figure="dofs" data-value={summary.dofs}>
            {formatCount(summary.dofs)} unknowns
          </span>
          {readOuts.slice(0, 2).map(({ name, value }) => (
            <span key={name} className="optional" data-report={name}>
              {name} <b>{formatReported(value, 4)}</b>
            </span>
          ))}
          {[...errors, ...(check ? [check] : [])].map(({ id, label }, i) => {
            const value = i < errors.length ? summary.errors[id] : summary.checks[id];
            return (
              <span key={id} className={i > 0 ? "optional" : undefined} data-figure={id} data-value={value}>
                <Prose text={label} /> <b>{formatError(value)}</b>
              </span>
            );
          })}
          {shown.method.reports?.slice(0, errors.length > 0 ? 1 : 3).map(
            ({ id, label }, i) =>
              summary.reports?.[id] !== undefined && (
                <span key={id} className={i + errors.length > 0 ? "optional" : undefined} data-report={id}>
                  <Prose text={label} /> <b>{formatReported(summary.reports[id])}</b>
                </span>
              ),
          )}
          <span className="optional">{formatSeconds(summary.seconds.total)}</span>
          {shown.notes?.[0] && (
            <span className="note" title={plainText(shown.notes.join(" "))}>
              {shown.notes.join(" ")}
            </span>
          )}
        </>
      )}
    </footer>
  );
}
