import { Fragment, type ReactNode } from "react";
import { formatCount } from "../../../base/errors";
import type { Method } from "../../../problem/method";
import type { Scene } from "../../../scene/schema";
import type { ColumnComparison, Comparison } from "../../../studies/verification/compare";
import {
  hasPrintedFigures,
  ourFigure,
  printedFigure,
  ratiosText,
  slopeText,
  verdictText,
} from "../../../studies/verification/tables";
import { closeDialog } from "../../kit/controls/Dialog";
import { Prose } from "../../kit/controls/Tex";
import { formatNumber } from "../../kit/format";
import { adoptScene } from "../../kit/state/actions";
import { reportingErrors } from "../../kit/state/notices";

interface Props {
  comparison: Comparison;
  method: Method;
  isPending(row: number): boolean;
  onRun(row: number): void;
}

/** With more columns, the paper's figure goes under ours. */
const MOST_SIDE_BY_SIDE = 4;

const LABELS: Record<string, string> = { dofs: "Unknowns", iterations: "Iterations", h: "$h$" };

const typeset = (text: string): string => text.replace(/e\+0$/, "").replace("e+", "e").replaceAll("-", "−");

function figure(write: typeof ourFigure, id: string, value: number | undefined): string {
  return id === "dofs" && value !== undefined ? formatCount(value) : typeset(write(id, value));
}

function open(scene: Scene): void {
  closeDialog();
  void reportingErrors(() => adoptScene(scene));
}

export function ComparisonTable({ comparison, method, isPending, onRun }: Props): ReactNode {
  const { table, rows, columns } = comparison;
  const { varies = [] } = table;
  const isPrinted = hasPrintedFigures(comparison);
  const span = isPrinted && columns.length <= MOST_SIDE_BY_SIDE ? 2 : 1;
  const labelOf = (id: string): ReactNode => (
    <Prose text={LABELS[id] ?? [...method.errors, ...method.parameters].find((each) => each.id === id)?.label ?? id} />
  );
  const pair = (id: string, ours: string, printed: string, Cell: "td" | "th" = "td"): ReactNode =>
    span === 2 ? (
      <Fragment key={id}>
        <Cell className="ours" data-column={id}>
          {ours}
        </Cell>
        <Cell className="printed">{printed}</Cell>
      </Fragment>
    ) : (
      <Cell key={id} className="whole">
        <div className="ours" data-column={id}>
          {ours}
        </div>
        <div className="printed">{printed}</div>
      </Cell>
    );
  const summary = (label: string, cells: (column: ColumnComparison) => ReactNode): ReactNode => (
    <tr>
      <th scope="row" colSpan={2 + varies.length}>
        {label}
      </th>
      {columns.map(cells)}
    </tr>
  );
  const spanning = (label: string, text: (column: ColumnComparison) => string, isVerdict = false): ReactNode =>
    columns.some(text) &&
    summary(label, (column) => (
      <td key={column.id} colSpan={span} className="whole" data-verdict={isVerdict ? column.verdict : undefined}>
        {typeset(text(column))}
      </td>
    ));

  return (
    <>
      <section className="paper-frame" aria-label="Our figures and the paper's" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th rowSpan={isPrinted ? 2 : 1} colSpan={2} className="size">
                n
              </th>
              {varies.map((id) => (
                <th key={id} rowSpan={isPrinted ? 2 : 1}>
                  {labelOf(id)}
                </th>
              ))}
              {columns.map(({ id }) => (
                <th key={id} colSpan={span} className="whole">
                  {labelOf(id)}
                </th>
              ))}
            </tr>
            {isPrinted && <tr>{columns.map(({ id }) => pair(id, "ours", "paper", "th"))}</tr>}
          </thead>
          <tbody>
            {rows.map(({ n, values, scene, ours, printed, isHeavy, isSolved, failure }, i) => (
              <tr key={[n, ...values].join()}>
                <td className="size">
                  <button
                    type="button"
                    className="link"
                    title="Open in the playground"
                    aria-label={`Open n = ${[n, ...values].join(", ")} in the playground`}
                    onClick={() => open(scene)}
                  >
                    {n}
                  </button>
                </td>
                <td className="state">
                  {failure && "failed"}
                  {isPending(i) && "…"}
                  {!isSolved && !failure && !isPending(i) && (
                    <button type="button" className="link" onClick={() => onRun(i)}>
                      {isHeavy ? "Run (heavy)" : "Run"}
                    </button>
                  )}
                </td>
                {values.map((value, j) => (
                  <td key={varies[j]}>{formatNumber(value)}</td>
                ))}
                {columns.map(({ id }) =>
                  pair(id, figure(ourFigure, id, ours[id]), figure(printedFigure, id, printed[id])),
                )}
              </tr>
            ))}
          </tbody>
          <tfoot>
            {spanning("Ratio", ratiosText)}
            {columns.some(({ slopes }) => slopes) &&
              summary("Slope", ({ id, slopes }) =>
                pair(id, typeset(slopeText(slopes?.ours)), typeset(slopeText(slopes?.printed))),
              )}
            {spanning("Theory", ({ slopes }) => slopeText(slopes?.theory))}
            {spanning("Agrees", verdictText, true)}
          </tfoot>
        </table>
      </section>
      {rows.map(
        ({ n, values, failure }) =>
          failure && (
            <p key={[n, ...values].join()} className="mistake" role="alert">
              At n = {n}: {failure}
            </p>
          ),
      )}
    </>
  );
}
