import { groups } from "d3-array";
import { type ReactNode, useMemo, useState } from "react";
import { readNumber } from "../../../expression/number";
import { describeFailure } from "../../../scene/failure";
import { exactTexts } from "../../../scene/setup";
import {
  reportIdsIn,
  type SweepAxis,
  type SweepPoint,
  type SweepRange,
  sweepAxes,
  sweepTable,
  valuesIn,
  wholeRange,
} from "../../../studies/sweep";
import { TableButtons } from "../../kit/controls/study-controls";
import { formatError, formatNumber, formatReported, plainText } from "../../kit/format";
import { LinePlot } from "../../kit/plot/LinePlot";
import { reportingErrors } from "../../kit/state/notices";
import { useMethod, useScene } from "../../kit/state/scene-store";
import { chooseError, useUi } from "../../kit/state/ui-store";
import { type SweepJob, useSweep } from "./use-sweep";
import "./sweep.css";

export function SweepTab(): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const chosen = useUi((state) => state.sweepAxis);
  const axes = useMemo(() => sweepAxes(scene, method), [scene, method]);
  const axis = axes.find(({ id }) => id === chosen) ?? axes.find(({ isWeight }) => isWeight) ?? axes[0];
  return <Sweep key={`${scene.method} ${axis.id} ${axis.max}`} axes={axes} axis={axis} />;
}

/** The scene's own value of the swept number plays no part, so moving its slider only moves the marker. */
function jobFor(axis: SweepAxis, range: SweepRange): { job?: SweepJob; mistake?: string } {
  try {
    const values = valuesIn(axis, range);
    return { job: { scene: { ...axis.applied(values[0]), view: undefined }, axis: axis.id, values } };
  } catch (error) {
    return { mistake: describeFailure(error).message };
  }
}

/** A logarithmic axis has too few ticks for values that lie close together. */
function spansFactors(values: number[]): boolean {
  const positive = values.filter((value) => value > 0);
  return Math.max(...positive) > 3 * Math.min(...positive);
}

function Sweep({ axes, axis }: { axes: SweepAxis[]; axis: SweepAxis }): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const [range, setRange] = useState(wholeRange(axis));
  const chosenError = useUi((state) => state.chosenError);
  const { job, mistake } = jobFor(axis, range);
  const { points, isRunning, fault, stop } = useSweep(job);
  const errors = [
    ...method.errors.filter(({ id }) => points.some((point) => id in point.errors)),
    ...reportIdsIn(points).map((id) => ({
      id,
      label: method.reports?.find((report) => report.id === id)?.label ?? id,
      rate: undefined,
    })),
  ];
  const error = errors.find(({ id }) => id === chosenError) ?? errors.at(0);
  const figures = points.map((point) => ({ ...point.reports, ...point.errors })[error?.id ?? ""]);
  const conditions = points.map(({ condition }) => condition ?? Number.NaN);
  const x = points.map(({ value }) => value);
  const shared = {
    title: "",
    xLabel: axis.name,
    logX: range.isLog,
    isWholeX: axis.step === 1,
    marker: axis.current,
    gaps: points.flatMap(({ value, failure }) => (failure ? [{ x: value, reason: failure }] : [])),
  };
  return (
    <div className="sweep" aria-busy={isRunning}>
      <div className="study-controls" data-point="sweep-controls">
        <select aria-label="Figure" value={error?.id} onChange={(event) => chooseError(event.target.value)}>
          {(errors.length > 0 ? errors : method.errors).map(({ id, label }) => (
            <option key={id} value={id}>
              {plainText(label)}
            </option>
          ))}
        </select>
        <label>
          against
          <select value={axis.id} onChange={(event) => useUi.setState({ sweepAxis: event.target.value })}>
            {groups(axes, ({ group }) => group).map(([group, members]) => (
              <optgroup key={group} label={group}>
                {members.map(({ id, name }) => (
                  <option key={id} value={id}>
                    {plainText(name)}
                  </option>
                ))}
              </optgroup>
            ))}
          </select>
        </label>
        <NumberField label="from" value={range.from} onChange={(from) => setRange({ ...range, from })} />
        <NumberField label="to" value={range.to} onChange={(to) => setRange({ ...range, to })} />
        {axis.id !== "order" && (
          <>
            <NumberField label="points" value={range.count} onChange={(count) => setRange({ ...range, count })} />
            <label>
              <input
                type="checkbox"
                checked={range.isLog}
                onChange={() => setRange({ ...range, isLog: !range.isLog })}
              />
              log
            </label>
          </>
        )}
        <span className="spacer" />
        {isRunning && (
          <button type="button" onClick={stop}>
            Stop
          </button>
        )}
        <TableButtons name="sweep" table={() => sweepTable(axis.id, points)} isEmpty={points.length === 0} />
      </div>
      <div data-point="sweep-error">
        <LinePlot
          {...shared}
          title={exactTexts(scene, method) || scene.source ? "" : "No exact solution: the method's own figures"}
          yLabel={error?.label ?? ""}
          logY={!error || (!!error.rate && spansFactors(figures))}
          series={[{ label: "error", x, y: figures }]}
        />
      </div>
      <div data-point="sweep-condition">
        <LinePlot
          {...shared}
          yLabel="condition number"
          logY={spansFactors(conditions)}
          series={[{ label: "condition", x, y: conditions }]}
        />
      </div>
      <section className="table-frame" aria-label="Sweep table" data-point="sweep-table" tabIndex={0}>
        {(mistake ?? fault) && (
          <p className="mistake" role="alert">
            {mistake ?? fault}
          </p>
        )}
        <PointTable points={points} error={error} />
      </section>
    </div>
  );
}

/** Takes effect on Enter, or on leaving it. */
function NumberField(props: { label: string; value: number; onChange(value: number): void }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const commit = (): void => {
    if (typed?.trim()) void reportingErrors(() => props.onChange(readNumber(typed, props.label)));
    setTyped(undefined);
  };
  return (
    <label>
      {props.label}
      <input
        value={typed ?? formatNumber(props.value, 8)}
        onChange={(event) => setTyped(event.target.value)}
        onBlur={commit}
        onKeyDown={(event) => event.key === "Enter" && commit()}
      />
    </label>
  );
}

function PointTable({ points, error }: { points: SweepPoint[]; error?: { id: string; label: string } }): ReactNode {
  return (
    <table>
      <thead>
        <tr>
          <th>value</th>
          <th>{plainText(error?.label ?? "error")}</th>
          <th>condition</th>
        </tr>
      </thead>
      <tbody>
        {points.map(({ value, errors, reports, condition, failure }) => (
          <tr key={value}>
            <td>{formatNumber(value, 8)}</td>
            {failure ? (
              <td colSpan={2} className="mistake">
                {failure}
              </td>
            ) : (
              <>
                <td>
                  {error && error.id in errors && formatError(errors[error.id])}
                  {error && reports && error.id in reports && formatReported(reports[error.id])}
                </td>
                <td>{condition?.toExponential(1).replace("e+", "e") ?? "–"}</td>
              </>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
