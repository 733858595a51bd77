import { type ReactNode, useState } from "react";
import { formatCount } from "../../../base/errors";
import type { Method } from "../../../problem/method";
import { figuresOf } from "../../../problem/reported";
import { isRecipe } from "../../../scene/schema";
import { exactTexts, orderOf, provenRates } from "../../../scene/setup";
import { rateBetween, type StudyRow, settlingRate } from "../../../studies/study";
import { studyTable, type Table } from "../../../studies/tables";
import { Menu, Segmented } from "../../kit/controls/buttons";
import { ErrorSelect, TableButtons } from "../../kit/controls/study-controls";
import { formatError, formatNumber, plainText } from "../../kit/format";
import { LinePlot } from "../../kit/plot/LinePlot";
import { useResult } from "../../kit/state/result-store";
import { errorsToOffer, familiesFor } from "../../kit/state/study-options";
import { type Comparison, chooseError, useUi } from "../../kit/state/ui-store";
import { type StudySeries, useStudy } from "./use-study";

const toggled = <T,>(list: T[], item: T): T[] =>
  list.includes(item) ? list.filter((other) => other !== item) : [...list, item];

/** A plain value, such as a deflection, has no rate. */
const hasRate = (method: Method, id: string): boolean => method.errors.every((error) => error.id !== id || error.rate);

type Named = { id: string; label: string };

/** A pinned scene of another method may not measure these errors, and then shows its own in their place. */
function errorsOf({ isBeside, method, rows }: StudySeries, wanted: Named[]): Named[] {
  if (!isBeside || !rows[0]) return wanted;
  const offered = errorsToOffer(method, rows[0].errors);
  const spare = offered.filter(({ id }) => !wanted.some((error) => error.id === id));
  return wanted.map((error) => offered.find(({ id }) => id === error.id) ?? spare.shift() ?? error);
}

/** Names the errors too, where they are not those of the columns. */
function headingOf(series: StudySeries, wanted: Named[]): string {
  const own = errorsOf(series, wanted);
  const isAlike = own.every(({ id }, i) => id === wanted[i].id);
  return isAlike ? series.label : `${series.label} (${own.map(({ label }) => plainText(label)).join(", ")})`;
}

const isReported = (row: StudyRow | undefined, id: string): boolean => id in figuresOf(row?.reports);

/** A reported figure is offered among the errors. It has no exact value, so its rate is that at which it settles. */
const withFigures = (series: StudySeries): StudySeries => ({
  ...series,
  rows: series.rows.map((row) => ({ ...row, errors: { ...figuresOf(row.reports), ...row.errors } })),
});

function rateAt({ method, rows }: StudySeries, i: number, id: string): number | undefined {
  if (isReported(rows[i], id)) return settlingRate(rows.slice(0, i + 1), id);
  return i > 0 && hasRate(method, id) ? rateBetween(rows[i - 1], rows[i], id) : undefined;
}

const rateText = (series: StudySeries, i: number, id: string): string => rateAt(series, i, id)?.toFixed(2) ?? "";

const setComparison = (comparison: Comparison): void => useUi.setState({ comparison });

export function ConvergenceTab(): ReactNode {
  const shown = useResult((state) => state.shown);
  const comparison = useUi((state) => state.comparison);
  const [finer, setFiner] = useState(0);
  const chosenError = useUi((state) => state.chosenError);
  const [byUnknowns, setByUnknowns] = useState(false);
  const study = useStudy(shown, comparison, finer);
  if (!shown?.summary) return <p className="empty">A study starts from a scene that solves.</p>;

  const { scene, method } = shown;
  const series = study.series[0]?.method === method ? study.series.map(withFigures) : [];
  const measured = series.find(({ rows, isBeside }) => rows.length > 0 && !isBeside)?.rows[0].errors ?? {
    ...figuresOf(shown.summary.reports),
    ...shown.summary.errors,
  };
  const errors = errorsToOffer(method, measured);
  const error = errors.find(({ id }) => id === chosenError) ?? errors[0] ?? method.errors[0];
  const order = orderOf(scene, method);
  const isFigure = error.id in figuresOf(shown.summary.reports);
  const curves = series.map(({ label, rows, scene: own, method: ownMethod }, i) => {
    const [plotted] = errorsOf(series[i], [error]);
    const observed = isFigure ? undefined : rateAt(series[i], rows.length - 1, plotted.id);
    const isFirstOfOrder =
      series.findIndex(
        (other) => other.method === ownMethod && orderOf(other.scene, ownMethod) === orderOf(own, ownMethod),
      ) === i;
    const proven = isFirstOfOrder ? provenRates(own, ownMethod)[plotted.id] : undefined;
    // Unknowns grow like h to the power of minus the dimension, which divides and turns every slope.
    const factor = byUnknowns ? -1 / (ownMethod.dimension ?? 2) : 1;
    return {
      label: plotted.id === error.id ? label : `${label} (${plotted.label})`,
      x: rows.map((row) => (byUnknowns ? row.dofs : row.meanSize)),
      y: rows.map((row) => row.errors[plotted.id]),
      note: observed === undefined ? undefined : (factor * observed).toFixed(2).replace("-", "−"),
      slope: proven ? { value: factor * proven, label: formatNumber(factor * proven) } : undefined,
    };
  });
  const table = (): Table => {
    const ids = new Set([
      ...errors.map(({ id }) => id),
      ...series.flatMap(({ rows }) => Object.keys(rows[0]?.errors ?? {})),
    ]);
    const tables = series.map(({ rows }) =>
      studyTable(
        rows,
        [...ids].filter((id) => !isReported(rows[0], id)),
      ),
    );
    return {
      headings: ["series", ...tables[0].headings],
      rows: tables.flatMap(({ rows }, i) => rows.map((row) => [series[i].label, ...row])),
    };
  };
  const tabulated = [error, ...errors.filter((other) => other !== error)].slice(0, 2);
  return (
    <div className="convergence" aria-busy={study.isRunning}>
      <div className="study-controls">
        <ErrorSelect errors={errors} value={error.id} onChange={chooseError} />
        <Segmented
          label="Against"
          options={[
            [false, "h"],
            [true, "unknowns"],
          ]}
          isChosen={(value) => value === byUnknowns}
          onChoose={setByUnknowns}
        />
        {method.orders.length > 1 && (
          <Segmented
            label="Orders to compare"
            options={method.orders.map((k) => [k, `k=${k}`] as const)}
            isChosen={(k) => k === order || comparison.orders.includes(k)}
            onChoose={(k) => setComparison({ ...comparison, orders: toggled(comparison.orders, k) })}
          />
        )}
        {familiesFor(scene.mesh).length > 0 && (
          <Menu
            label="Families to compare"
            trigger={
              <button type="button" className="picker">
                Families
              </button>
            }
          >
            {familiesFor(scene.mesh).map(({ id, title }) => (
              <label key={id} className="menu-item check">
                <input
                  type="checkbox"
                  checked={comparison.families.includes(id) || (isRecipe(scene.mesh) && scene.mesh.family === id)}
                  onChange={() => setComparison({ ...comparison, families: toggled(comparison.families, id) })}
                />
                {title}
              </label>
            ))}
          </Menu>
        )}
        <span className="spacer" />
        {study.isRunning ? (
          <button type="button" onClick={study.stop}>
            Stop
          </button>
        ) : (
          <button type="button" onClick={() => setFiner(finer + 1)}>
            Finer
          </button>
        )}
        <TableButtons
          name="convergence"
          table={table}
          printed={() => printedTable(series, tabulated)}
          isEmpty={series.length === 0}
        />
      </div>
      <LinePlot
        title={isFigure || exactTexts(scene, method) ? "" : "No exact solution: measured against a finer mesh"}
        xLabel={byUnknowns ? "unknowns" : "mean cell size h"}
        yLabel={error.label}
        logX
        logY={!isFigure}
        series={curves}
      />
      <section className="table-frame" aria-label="Convergence table" tabIndex={0}>
        {study.failure && (
          <p className="mistake" role="alert">
            {study.failure}
          </p>
        )}
        <StudyTable series={series} errors={tabulated} />
      </section>
    </div>
  );
}

/** The table on show, which fits a page, with the mean cell size that its rates refer to. */
function printedTable(series: StudySeries[], errors: Named[]): Table {
  return {
    headings: ["", "cells", "unknowns", "mean h", ...errors.flatMap(({ label }) => [plainText(label), "rate"])],
    rows: series.flatMap((entry) =>
      entry.rows.map((row, i) => [
        i === 0 ? headingOf(entry, errors) : "",
        String(row.cells),
        String(row.dofs),
        row.meanSize.toPrecision(3),
        ...errorsOf(entry, errors).flatMap(({ id }) => [
          row.errors[id]?.toExponential(3) ?? "",
          rateText(entry, i, id),
        ]),
      ]),
    ),
  };
}

function StudyTable({ series, errors }: { series: StudySeries[]; errors: Named[] }): ReactNode {
  return (
    <table>
      <thead>
        <tr>
          <th>n</th>
          <th>unknowns</th>
          {errors.flatMap(({ id, label }) => [<th key={id}>{plainText(label)}</th>, <th key={`${id} rate`}>rate</th>])}
        </tr>
      </thead>
      {series.map((entry) => (
        <tbody key={entry.label}>
          {series.length > 1 && (
            <tr>
              <th colSpan={2 + 2 * errors.length} scope="rowgroup">
                {headingOf(entry, errors)}
              </th>
            </tr>
          )}
          {entry.rows.map((row, i) => (
            <tr key={row.n}>
              <td>{row.n}</td>
              <td>{formatCount(row.dofs)}</td>
              {errorsOf(entry, errors).flatMap(({ id }) => [
                <td key={id}>
                  {id in row.errors &&
                    (isReported(row, id) ? formatNumber(row.errors[id], 6) : formatError(row.errors[id]))}
                </td>,
                <td key={`${id} rate`}>{rateText(entry, i, id)}</td>,
              ])}
            </tr>
          ))}
        </tbody>
      ))}
    </table>
  );
}
