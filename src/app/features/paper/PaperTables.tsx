import { Check, ChevronsUp, LoaderCircle, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { loadMethod } from "../../../methods/registry";
import type { Method } from "../../../problem/method";
import { describeFailure } from "../../../scene/failure";
import { dimensionOf } from "../../../scene/schema";
import { toCsv, toLatex } from "../../../studies/tables";
import { loadPaper } from "../../../studies/verification/catalogue";
import { compare, type Verdict } from "../../../studies/verification/compare";
import { type Paper, titleOf } from "../../../studies/verification/paper";
import { rowsOf } from "../../../studies/verification/rows";
import {
  figuresTable,
  hasPrintedFigures,
  SLOPE_RULE,
  settingsText,
  VERDICTS,
} from "../../../studies/verification/tables";
import { download } from "../../kit/format";
import { ComparisonTable } from "./ComparisonTable";
import { type TableRows, useRuns } from "./use-runs";
import "./paper.css";

interface Part extends TableRows {
  /** The declarations for the dimension of the table's meshes. */
  method: Method;
}

interface Loaded {
  id: string;
  paper: Paper;
  parts: Part[];
}

async function load(id: string): Promise<Loaded> {
  const paper = await loadPaper(id);
  const parts = paper.tables.map(async (table) => {
    const rows = rowsOf(id, table);
    return { table, rows, method: await loadMethod(id, dimensionOf(rows[0].scene.mesh)) };
  });
  return { id, paper, parts: await Promise.all(parts) };
}

export default function PaperTables({ method }: { method: string }): ReactNode {
  const [state, setState] = useState<Loaded | { id: string; failure: string }>();
  useEffect(() => {
    let isCurrent = true;
    load(method)
      .catch((error) => ({ id: method, failure: describeFailure(error).message }))
      .then((loaded) => isCurrent && setState(loaded));
    return () => {
      isCurrent = false;
    };
  }, [method]);
  if (state?.id !== method) return null;
  if ("paper" in state) return <Reproduction key={method} {...state} />;
  return (
    <p className="empty" role="alert">
      {state.failure}
    </p>
  );
}

const lightRows = ({ table, rows }: TableRows): TableRows => ({ table, rows: rows.filter(({ isHeavy }) => !isHeavy) });

const ICONS = { met: Check, faster: ChevronsUp, missed: X };

function Badge({ verdict, isBusy }: { verdict?: Verdict; isBusy: boolean }): ReactNode {
  const Icon = isBusy ? LoaderCircle : verdict && ICONS[verdict];
  return (
    <span className="paper-badge" data-verdict={isBusy ? "running" : verdict}>
      {Icon && <Icon size={14} aria-hidden />}
      <span>{isBusy ? "running" : verdict && VERDICTS[verdict]}</span>
    </span>
  );
}

function Reproduction({ id, paper, parts }: Loaded): ReactNode {
  // It opens on the first table with printed figures.
  const [chosen, setChosen] = useState(
    Math.max(
      0,
      paper.tables.findIndex(({ rows }) => rows),
    ),
  );
  const { outcomes, pending, fault, run, stop } = useRuns();
  const part = parts[chosen];
  useEffect(() => run([lightRows(part)]), [run, part]);

  const comparisons = parts.map(({ method, table, rows }) => compare(method, table, rows, (row) => outcomes.get(row)));
  const comparison = comparisons[chosen];
  const isBusy = ({ rows }: Part): boolean => rows.some((row) => pending.has(row));
  const isDone = (each: Part): boolean => lightRows(each).rows.every((row) => outcomes.has(row));
  // A verdict on the first few rows may yet change.
  const badgeOf = (i: number): ReactNode => (
    <Badge verdict={isDone(parts[i]) ? comparisons[i].verdict : undefined} isBusy={isBusy(parts[i])} />
  );
  const runAll = (): void => void run([part, ...parts.filter((other) => other !== part)].map(lightRows));
  const save = (extension: string, write: typeof toCsv): void =>
    download(
      `${`${id} ${titleOf(part.table)}`.toLowerCase().replace(/[^a-z\d.]+/g, "-")}.${extension}`,
      `${write(figuresTable(comparison))}\n`,
    );
  const hasFigures = comparison.rows.some(({ isSolved }) => isSolved);
  const hasSlopes = comparison.columns.some(({ slopes }) => slopes);

  return (
    <div className="paper">
      <header>
        <p>
          <cite>{part.method.lesson.paper}</cite>
        </p>
        <p className="muted">{paper.summary}</p>
      </header>
      <nav aria-label="Tables">
        {parts.map(({ table }, i) => (
          <div key={titleOf(table)}>
            {table.name !== parts[i - 1]?.table.name && <h3>{table.name}</h3>}
            <button type="button" aria-label={titleOf(table)} aria-current={i === chosen} onClick={() => setChosen(i)}>
              <span>{table.caption}</span>
              {badgeOf(i)}
            </button>
          </div>
        ))}
      </nav>
      <article aria-busy={isBusy(part)}>
        <div className="study-controls">
          <h3>{titleOf(part.table)}</h3>
          <output>{badgeOf(chosen)}</output>
          <span className="spacer" />
          <button
            type="button"
            disabled={pending.size === 0 && parts.every(isDone)}
            onClick={pending.size > 0 ? stop : runAll}
          >
            {pending.size > 0 ? "Stop" : "Run all tables"}
          </button>
          <button type="button" disabled={!hasFigures} onClick={() => save("csv", toCsv)}>
            CSV
          </button>
          <button type="button" disabled={!hasFigures} onClick={() => save("tex", toLatex)}>
            LaTeX
          </button>
        </div>
        <code className="muted">{settingsText(part.table)}</code>
        {fault && (
          <p className="mistake" role="alert">
            {fault}
          </p>
        )}
        <ComparisonTable
          comparison={comparison}
          method={part.method}
          isPending={(i) => pending.has(part.rows[i])}
          // Rows that share a fine mesh cost no more together than alone.
          onRun={(i) => run([{ ...part, rows: part.table.reference ? part.rows : [part.rows[i]] }])}
        />
        {part.table.note && <p>{part.table.note}</p>}
        {paper.errata.length > 0 && (
          <>
            <h3>Errata</h3>
            <ul>
              {paper.errata.map((erratum) => (
                <li key={erratum}>{erratum}</li>
              ))}
            </ul>
          </>
        )}
        <p className="muted">
          Our figures are computed now, in this browser.{" "}
          {hasPrintedFigures(comparison) ? "A ratio is ours over the paper's. " : "None of these is the paper's. "}
          {hasSlopes && SLOPE_RULE}
        </p>
      </article>
    </div>
  );
}
