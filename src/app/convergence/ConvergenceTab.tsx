import { type ReactNode, useState } from "react";
import { formatCount } from "../../errors";
import type { Method } from "../../methods/method";
import { isRecipe } from "../../scene/schema";
import { exactTexts, orderOf, provenRates } from "../../scene/setup";
import { rateBetween } from "../../scene/study";
import { studyTable } from "../../scene/tables";
import { Menu, Segmented } from "../controls/buttons";
import { ErrorSelect, TableButtons } from "../controls/study-controls";
import { formatError, formatNumber, plainText } from "../format";
import { LinePlot } from "../plot/LinePlot";
import { useResult } from "../state/result-store";
import { type Comparison, useUi } from "../state/ui-store";
import { errorsToOffer, familiesFor, type StudySeries, useStudy } from "./use-study";

const toggled = <T,>(list: T[], item: T): T[] =>
  list.includes(item) ? list.filter((other) => other !== item) : [...list, item];

/** A plain value, such as a deflection, has no rate. */
const hasRate = (method: Method, id: string): boolean => method.errors.every((error) => error.id !== id || error.rate);

const setComparison = (comparison: Comparison): void => useUi.setState({ comparison });

export function ConvergenceTab(): ReactNode {
  const shown = useResult((state) => state.shown);
  const comparison = useUi((state) => state.comparison);
  const [finer, setFiner] = useState(0);
  const [chosenError, setError] = useState<string>();
  const [byUnknowns, setByUnknowns] = useState(false);
  const study = useStudy(shown, comparison, finer);
  if (!shown?.summary) return <p className="empty">A study starts from a scene that solves.</p>;

  const { scene, method } = shown;
  const series = study.series[0]?.method === method ? study.series : [];
  const measured =
    series.find(({ rows, isBeside }) => rows.length > 0 && !isBeside)?.rows[0].errors ?? shown.summary.errors;
  const errors = errorsToOffer(method, measured);
  const error = errors.find(({ id }) => id === chosenError) ?? errors[0] ?? method.errors[0];
  const order = orderOf(scene, method);
  const curves = series.map(({ label, rows, scene: own, method: ownMethod, isBeside }, i) => {
    // Another method may not measure this error, and then shows its own first.
    const offered = isBeside && rows[0] ? errorsToOffer(ownMethod, rows[0].errors) : [error];
    const plotted = offered.find(({ id }) => id === error.id) ?? offered[0] ?? error;
    const observed =
      rows.length > 1 && hasRate(ownMethod, plotted.id)
        ? rateBetween(rows[rows.length - 2], rows[rows.length - 1], plotted.id)
        : undefined;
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
  const table = (): ReturnType<typeof studyTable> => {
    const ids = new Set([
      ...errors.map(({ id }) => id),
      ...series.flatMap(({ rows }) => Object.keys(rows[0]?.errors ?? {})),
    ]);
    const tables = series.map(({ rows }) => studyTable(rows, [...ids]));
    return {
      headings: ["series", ...tables[0].headings],
      rows: tables.flatMap(({ rows }, i) => rows.map((row) => [series[i].label, ...row])),
    };
  };
  return (
    <div className="convergence" aria-busy={study.isRunning}>
      <div className="study-controls">
        <ErrorSelect errors={errors} value={error.id} onChange={setError} />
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
        <TableButtons name="convergence" table={table} isEmpty={series.length === 0} />
      </div>
      <LinePlot
        title={exactTexts(scene, method) ? "" : "No exact solution: measured against a finer mesh"}
        xLabel={byUnknowns ? "unknowns" : "mean cell size h"}
        yLabel={error.label}
        logX
        logY
        series={curves}
      />
      <section className="table-frame" aria-label="Convergence table" tabIndex={0}>
        {study.failure && (
          <p className="mistake" role="alert">
            {study.failure}
          </p>
        )}
        <StudyTable series={series} errors={[error, ...errors.filter((other) => other !== error)].slice(0, 2)} />
      </section>
    </div>
  );
}

function StudyTable({ series, errors }: { series: StudySeries[]; errors: { id: string; label: string }[] }): ReactNode {
  return (
    <table>
      <thead>
        <tr>
          <th>n</th>
          <th>unknowns</th>
          {errors.flatMap(({ id, label }) => [<th key={id}>{plainText(label)}</th>, <th key={`${id} rate`}>rate</th>])}
        </tr>
      </thead>
      {series.map(({ label, rows, method }) => (
        <tbody key={label}>
          {series.length > 1 && (
            <tr>
              <th colSpan={2 + 2 * errors.length} scope="rowgroup">
                {label}
              </th>
            </tr>
          )}
          {rows.map((row, i) => (
            <tr key={row.n}>
              <td>{row.n}</td>
              <td>{formatCount(row.dofs)}</td>
              {errors.flatMap(({ id }) => [
                <td key={id}>{id in row.errors && formatError(row.errors[id])}</td>,
                <td key={`${id} rate`}>
                  {i > 0 && hasRate(method, id) && rateBetween(rows[i - 1], row, id)?.toFixed(2)}
                </td>,
              ])}
            </tr>
          ))}
        </tbody>
      ))}
    </table>
  );
}
