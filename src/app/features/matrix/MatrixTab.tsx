import { type ReactNode, useState } from "react";
import { formatCount } from "../../../base/errors";
import type { Condition, MatrixView } from "../../../microscope/matrix-view";
import type { Scene } from "../../../scene/schema";
import { Figures } from "../../kit/controls/Figures";
import { download, formatNumber } from "../../kit/format";
import { Raster } from "../../kit/plot/Raster";
import { reportingErrors } from "../../kit/state/notices";
import { useResult } from "../../kit/state/result-store";
import { useIsDark } from "../../kit/state/theme";
import { runErrand } from "../../kit/workers/thread";
import { useLatest } from "../../kit/workers/use-latest";
import "./matrix.css";

/** The condition numbers come after the pictures, and are null if they could not be had. */
type Findings = MatrixView & { condition?: Condition | null };

const INKS = {
  light: { entry: [53, 86, 212], fill: [228, 87, 46] },
  dark: { entry: [143, 168, 255], fill: [255, 134, 89] },
};

export function MatrixTab(): ReactNode {
  const scene = useResult((state) => state.shown?.summary && state.lastGood?.scene);
  const { value, failure, isBusy } = useLatest<Scene, Findings>(scene, async (api, asked, publish) => {
    const view = await api.viewMatrix(asked);
    if ("failure" in view) return view;
    publish(view.value);
    const condition = await api.estimateCondition(asked);
    return { value: { ...view.value, condition: "value" in condition ? condition.value : null } };
  });
  if (!scene) return <p className="empty">The matrix is shown for a scene that solves.</p>;
  if (!value) return <p className="empty">{failure ?? "Assembling the matrix…"}</p>;
  if (value.size === 0) return <p className="empty">Every unknown is prescribed, so there is no matrix to solve.</p>;

  const { size, nonzeros, factorEntries, condition } = value;
  const estimate = (which: keyof Condition): string =>
    condition === undefined ? "…" : formatNumber(condition?.[which] ?? Number.NaN, 2);
  const times = (entries: number): string => `${formatNumber(entries / nonzeros, 2)} ×`;
  return (
    <div className="matrix-tab" aria-busy={isBusy}>
      <Spy view={value} id="assembled" title="As numbered" note={`${formatCount(nonzeros)} nonzeros`} />
      <Spy view={value} id="ordered" title="After nested dissection" note="the same entries, reordered" />
      <Spy
        view={value}
        id="factors"
        title={value.symmetric ? "Factors L and its transpose" : "Factors L and U"}
        note={
          <>
            {formatCount(factorEntries)} entries, with the <b>fill</b>
          </>
        }
      />
      <div className="matrix-figures" data-point="matrix-figures">
        <Figures
          title={value.symmetric ? "Symmetric matrix" : "Unsymmetric matrix"}
          rows={[
            ["Free unknowns", formatCount(size)],
            ["Prescribed", formatCount(value.prescribed)],
            ["Nonzeros in a row", formatNumber(nonzeros / size)],
            ["Fill", times(factorEntries)],
            ["Envelope as numbered", times(value.envelope)],
            ["Largest front", formatCount(value.largestFront)],
            ["Operations", formatNumber(Math.round(value.flops), 2)],
            ["Condition $\\kappa_2$", estimate("assembled")],
            ["$\\kappa_2$ after scaling", estimate("equilibrated")],
          ]}
        />
        <ExportButton scene={scene} />
      </div>
    </div>
  );
}

function ExportButton({ scene }: { scene: Scene }): ReactNode {
  const [isWriting, setWriting] = useState(false);
  const save = async (): Promise<void> => {
    setWriting(true);
    await reportingErrors(async () => download("matrix.mtx", await runErrand((api) => api.exportMatrix(scene))));
    setWriting(false);
  };
  return (
    <button type="button" disabled={isWriting} onClick={save}>
      {isWriting ? "Writing…" : "Export as Matrix Market"}
    </button>
  );
}

interface SpyProps {
  view: MatrixView;
  id: keyof MatrixView["pictures"];
  title: string;
  note: ReactNode;
}

/** A square is the stronger the more entries it holds, and a single one still shows. */
function Spy({ view: { bins, pictures }, id, title, note }: SpyProps): ReactNode {
  const inks = INKS[useIsDark() ? "dark" : "light"];
  const counts = pictures[id];
  const most = Math.log1p(counts.reduce((largest, count) => Math.max(largest, count), 0));
  const colourAt = (place: number): number[] => [
    ...(id === "factors" && pictures.ordered[place] === 0 ? inks.fill : inks.entry),
    counts[place] && 100 + (155 * Math.log1p(counts[place])) / most,
  ];
  return (
    <figure className="spy" data-point={`matrix-${id}`}>
      <div>
        <Raster rows={bins} cols={bins} colourAt={colourAt} />
      </div>
      <figcaption>
        <strong>{title}</strong>
        <span className="muted">{note}</span>
      </figcaption>
    </figure>
  );
}
