import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import { maxAbs } from "../../../linalg/dense/vector";
import type { CellView } from "../../../microscope/inspect";
import type { ShownMatrix } from "../../../microscope/matrices";
import { MATRIX_FORMATS, matrixText } from "../../../microscope/matrix-text";
import type { MatrixId } from "../../../scene/matrix-ids";
import { Segmented } from "../../kit/controls/buttons";
import { Prose, Tex } from "../../kit/controls/Tex";
import { Raster } from "../../kit/plot/Raster";
import { notify } from "../../kit/state/notices";
import { useIsDark } from "../../kit/state/theme";
import { focusOn, useUi } from "../../kit/state/ui-store";
import { Numbers } from "./Numbers";
import { symbolOf } from "./symbols";

const NAMES: Record<MatrixId, [symbol: string, name: string]> = {
  D: ["D", "D"],
  B: ["B", "B"],
  G: ["G", "G"],
  projector: ["\\Pi", "Projector"],
  consistency: ["K_c", "Consistency"],
  stabilisation: ["K_s", "Stabilisation"],
  local: ["K", "Local matrix"],
};

function meaningOf(id: MatrixId, { product, rowNames, unknown, unknowns, reachesNeighbours }: CellView): string {
  const block = unknowns.length > 1 ? ` in the block of $${symbolOf(unknown)}$` : "";
  const isEnergy = product === "energy";
  const order = [...new Set(rowNames)].map((name) => `$${symbolOf(name)}$`);
  return {
    D: "$D$: the DOFs (rows) of the cell's basis polynomials $q_a$ (columns).",
    B: isEnergy
      ? "$B$: the energy products of $q_a$ and $\\varphi_i$, plus conditions that fix the kernel."
      : "$B$: the moments (rows) of each $\\varphi_i$ that the $L^2$ projection keeps.",
    G: `$G = BD$: the same ${isEnergy ? "products" : "moments"} for the polynomials themselves.`,
    projector: "$\\Pi = G^{-1}B$: column $i$ holds the coefficients of $\\Pi\\varphi_i$.",
    consistency: `Consistency${block}: the form on the projections.`,
    stabilisation: `Stabilisation${block}: a measure of what the projector misses.`,
    local: `The local matrix${order.length > 1 ? `, over ${order.join(", ")}` : " $K_c + K_s$"}${reachesNeighbours ? ", with the neighbours' DOFs last" : ""}.`,
  }[id];
}

/** Red above zero and blue below. The square root lets small entries show beside large ones. */
function heatOf({ data, noise }: ShownMatrix, isDark: boolean): (place: number) => number[] {
  const largest = maxAbs(data);
  const [warm, cold] = isDark
    ? [
        [255, 112, 84],
        [96, 150, 255],
      ]
    : [
        [214, 52, 42],
        [38, 100, 208],
      ];
  return (place) => [
    ...(data[place] > 0 ? warm : cold),
    Math.abs(data[place]) > noise ? 255 * Math.sqrt(Math.abs(data[place]) / largest) : 0,
  ];
}

async function copy(matrix: ShownMatrix, format: (typeof MATRIX_FORMATS)[number]): Promise<void> {
  try {
    await navigator.clipboard.writeText(matrixText(matrix, format));
    notify(`Copied the ${matrix.rows} × ${matrix.cols} matrix for ${format}.`);
  } catch {
    notify(
      "The browser does not allow copying here: allow the clipboard for this page, or serve it over HTTPS.",
      "error",
    );
  }
}

export function StyleChoice(): ReactNode {
  const isHeatMap = useUi((state) => !!state.focus.isHeatMap);
  return (
    <Segmented
      label="Show as"
      options={[
        [false, "Numbers"],
        [true, "Heat map"],
      ]}
      isChosen={(value) => value === isHeatMap}
      onChoose={(value) => focusOn({ isHeatMap: value })}
    />
  );
}

export function MatricesPanel({ view }: { view: CellView }): ReactNode {
  const { matrix: id, isHeatMap } = useUi((state) => state.focus);
  const isDark = useIsDark();
  const matrix = view.matrices.find((other) => other.id === id) ?? view.matrices[0];
  const largest = maxAbs(matrix.data);
  // A common power of ten keeps the columns narrow.
  const power = largest > matrix.noise && (largest < 0.1 || largest >= 100) ? Math.floor(Math.log10(largest)) : 0;
  const factor = power !== 0 && !isHeatMap ? `, in units of $10^{${power}}$` : "";
  return (
    <div className="matrices">
      <div className="matrix-list">
        {view.matrices.map((each) => (
          <button
            key={each.id}
            type="button"
            data-point={`cell-matrix-${each.id}`}
            aria-label={NAMES[each.id][1]}
            title={`${NAMES[each.id][1]}, ${each.rows} × ${each.cols}`}
            aria-pressed={each === matrix}
            onClick={() => focusOn({ matrix: each.id })}
          >
            <Tex source={NAMES[each.id][0]} />
            <Raster rows={each.rows} cols={each.cols} colourAt={heatOf(each, isDark)} />
          </button>
        ))}
      </div>
      {isHeatMap ? (
        <div className="heat-map" data-point="cell-numbers">
          <Raster rows={matrix.rows} cols={matrix.cols} colourAt={heatOf(matrix, isDark)} />
        </div>
      ) : (
        <Numbers
          key={matrix.id}
          name={NAMES[matrix.id][1]}
          matrix={matrix}
          unit={10 ** power}
          heat={heatOf(matrix, isDark)}
        />
      )}
      <div className="matrix-caption">
        <p className="explanation">
          <Prose text={`${meaningOf(matrix.id, view)} Size ${matrix.rows} × ${matrix.cols}${factor}.`} />
        </p>
        <span className="copying" data-point="cell-copy">
          <Copy size={14} aria-hidden />
          {MATRIX_FORMATS.map((format) => (
            <button
              key={format}
              type="button"
              className="link"
              aria-label={`Copy for ${format}`}
              onClick={() => copy(matrix, format)}
            >
              {format}
            </button>
          ))}
        </span>
      </div>
    </div>
  );
}
