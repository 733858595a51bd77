import { extent } from "d3-array";
import type { ReactNode } from "react";
import { formatCount } from "../../../base/errors";
import { formatNumber } from "../../kit/format";
import { meshOf, useResult } from "../../kit/state/result-store";
import { useUi } from "../../kit/state/ui-store";
import { colourAt } from "../../kit/viewport/colours";
import { brokenCells, measuresFor, useQuality } from "../../kit/workers/use-quality";

const BINS = 20;

function Histogram({ values }: { values: Float64Array }): ReactNode {
  const [low = 0, high = 0] = extent(values);
  const span = high - low > 1e-9 * high ? high - low : 0;
  const counts = Array<number>(BINS).fill(0);
  for (const value of values)
    counts[span > 0 ? Math.min(BINS - 1, Math.floor((BINS * (value - low)) / span)) : BINS / 2]++;
  const tallest = Math.max(...counts);
  return (
    <>
      <svg viewBox={`0 0 ${BINS} 1`} preserveAspectRatio="none" aria-hidden>
        {counts.map((count, bin) => {
          const height = count === 0 ? 0 : Math.max(0.03, count / tallest);
          return (
            <rect
              key={bin}
              x={bin + 0.06}
              y={1 - height}
              width={0.88}
              height={height}
              fill={colourAt("viridis", (bin + 0.5) / BINS)}
            />
          );
        })}
      </svg>
      <span className="ends">
        <span>{formatNumber(low)}</span>
        <span>{formatNumber(high)}</span>
      </span>
    </>
  );
}

/** A histogram for each measure. The chosen one colours the mesh. */
export function QualityTab(): ReactNode {
  const mesh = useResult(meshOf);
  const quality = useQuality(mesh);
  const chosen = useUi((state) => state.qualityMeasure);
  if (!mesh || !quality) return <p className="empty">Measuring the cells…</p>;
  const measures = measuresFor(mesh);
  const verdicts = measures
    .flatMap(({ id, assumption }) =>
      assumption ? [{ id, broken: assumption.broken, cells: brokenCells(quality, id, measures) }] : [],
    )
    .filter(({ cells }) => cells.length > 0);
  return (
    <div className="quality">
      <div className="histograms">
        {measures.map(({ id, label, meaning }) => (
          <button
            key={id}
            type="button"
            title={meaning}
            aria-pressed={id === chosen}
            onClick={() => useUi.setState({ qualityMeasure: id })}
          >
            {label}
            <Histogram values={quality[id]} />
          </button>
        ))}
      </div>
      <p className="muted">{measures.find(({ id }) => id === chosen)?.meaning}</p>
      {verdicts.length === 0 && (
        <p>
          Every cell meets the usual VEM assumptions: it is star-shaped about a fair{" "}
          {mesh.dimension === 3 ? "ball, and has no tiny edge or face" : "disc, and has no tiny edge"}.
        </p>
      )}
      {verdicts.map(({ id, broken, cells }) => (
        <p key={id}>
          <b>
            {formatCount(cells.length)} {cells.length === 1 ? "cell" : "cells"}
          </b>{" "}
          {broken}:{" "}
          {cells.slice(0, 8).map((cell) => (
            <button
              key={cell}
              type="button"
              className="link"
              aria-label={`Cell ${cell + 1}`}
              onClick={() => useUi.setState({ selectedCell: cell, tab: "cell", focus: { panel: "shape" } })}
            >
              {cell + 1}
            </button>
          ))}
          {cells.length > 8 && "…"}
        </p>
      ))}
    </div>
  );
}
