import type { PointerEvent, ReactNode } from "react";
import type { Slider } from "../../../base/slider";
import { readNumber } from "../../../expression/number";
import type { CellView } from "../../../microscope/inspect";
import type { Mode } from "../../../microscope/spectrum";
import { parameterValue } from "../../../scene/setup";
import { SliderField } from "../../kit/controls/SliderField";
import { Prose } from "../../kit/controls/Tex";
import { formatNumber } from "../../kit/format";
import { useSize } from "../../kit/hooks";
import { powerOfTen } from "../../kit/plot/LinePlot";
import { setParameters } from "../../kit/state/actions";
import { useMethod, useScene } from "../../kit/state/scene-store";
import { focusOn, useUi } from "../../kit/state/ui-store";
import { Sheets } from "./Sheets";
import { symbolOf } from "./symbols";
import { onArrows } from "./turning";

const KINDS: Record<Mode["kind"], string> = {
  kernel: "in the kernel",
  spurious: "spurious",
  stabilisation: "held by stabilisation",
  consistency: "by consistency",
};

const WHAT_IF: Slider = {
  id: "factor",
  label: "Stabilisation ×",
  meaning: "A factor on the stabilisation in this picture alone, as the method sets its own weight here.",
  default: 1,
  min: 0,
  max: 100,
  log: true,
};

/** The method's own weight, which the solve follows too, or else a factor for this cell alone. */
function Weight(): ReactNode {
  const scene = useScene();
  const method = useMethod();
  const { system = 0, factor = 1 } = useUi((state) => state.focus);
  // A weight that starts at zero is one that the method chooses itself.
  const weight = method.parameters.find(
    (parameter) => parameter.type === "number" && parameter.weighsStabilisation && parameter.default !== 0,
  );
  return (
    <div className="weight" data-point="cell-weight">
      {weight?.type === "number" && (system === 0 || !method.systems) ? (
        <SliderField
          slider={{ ...weight, label: "Stabilisation weight" }}
          value={readNumber(parameterValue(scene, method, weight), weight.id)}
          onChange={(value, gesture) => {
            focusOn({ factor: 1 });
            setParameters({ [weight.id]: value }, gesture);
          }}
        />
      ) : (
        <SliderField slider={WHAT_IF} value={factor} onChange={(value) => focusOn({ factor: value })} />
      )}
      <label title="Leaves the stabilisation out of these eigenvalues, but not out of the solve.">
        <input type="checkbox" checked={factor === 0} onChange={() => focusOn({ factor: factor === 0 ? 1 : 0 })} />
        Off
      </label>
    </div>
  );
}

function verdictOn({ kind, value, share }: Mode, index: number): string {
  const lambda = `$\\lambda_{${index + 1}}$ = ${formatNumber(value)}`;
  if (kind === "kernel") return `${lambda}: this mode lies in the kernel of the form itself.`;
  if (kind === "spurious") return `${lambda}: a spurious mode. The projector misses it, and nothing else holds it.`;
  return `${lambda}, and ${Math.round(100 * share)}% of it comes from the stabilisation.`;
}

export function ModesPanel({ view }: { view: CellView }): ReactNode {
  const { modes, mode = 0, sheets } = view;
  if (!modes) return null;
  const blocks = view.matrices.filter(({ id }) => id === "consistency" || id === "stabilisation");
  if (blocks.every(({ data }) => data.every((entry) => entry === 0))) {
    const text = `The diagonal block of $${symbolOf(view.unknown)}$ is zero here: it enters only through other unknowns.`;
    return (
      <p className="empty">
        <Prose text={text} />
      </p>
    );
  }
  return (
    <div className="modes">
      <div className="spectrum-side">
        <Weight />
        <Spectrum modes={modes} chosen={mode} />
        <ul className="key" data-point="cell-mode-counts">
          {Object.entries(KINDS).map(([kind, name]) => {
            const count = modes.filter((other) => other.kind === kind).length;
            return (
              count > 0 && (
                <li key={kind}>
                  <i className={`swatch ${kind}`} />
                  {count} {name}
                </li>
              )
            );
          })}
        </ul>
      </div>
      {sheets && (
        <Sheets
          view={view}
          sheets={sheets}
          captions={{
            [sheets.source === "unknown" ? "projection" : "virtual"]:
              `${sheets.source === "unknown" ? "Projection of mode" : "Mode"} ${mode + 1}${sheets.source === "traces" ? " on the boundary" : ""}`,
          }}
        />
      )}
      <p className="explanation" data-point="cell-verdict">
        <Prose text={verdictOn(modes[mode], mode)} />
      </p>
    </div>
  );
}

const MARGIN = { left: 40, right: 6, top: 10, bottom: 12, zero: 22 };

/** The eigenvalues' magnitudes on a logarithmic scale, with a lane beneath it for zero. */
function Spectrum({ modes, chosen }: { modes: Mode[]; chosen: number }): ReactNode {
  const [box, { width, height }] = useSize<HTMLDivElement>();
  const powers = modes.flatMap(({ value }) => (value === 0 ? [] : [Math.log10(Math.abs(value))]));
  const high = powers.length > 0 ? Math.ceil(Math.max(...powers) + 0.01) : 0;
  // Some room below lets the eigenvalues be seen to sink.
  const low = Math.floor(Math.min(high - 4, ...powers));
  const floor = height - MARGIN.bottom;
  const yOf = (power: number): number =>
    MARGIN.top + ((high - power) / (high - low)) * (floor - MARGIN.zero - MARGIN.top);
  const step = (width - MARGIN.left - MARGIN.right) / modes.length;
  const stride = Math.ceil((high - low) / Math.max(1, Math.floor(height / 32)));
  const ticks = Array.from({ length: Math.floor((high - low) / stride) + 1 }, (_, i) => high - i * stride);
  const choose = (index: number): void => focusOn({ mode: Math.min(modes.length - 1, Math.max(0, index)) });
  const onPointerDown = ({ clientX, currentTarget }: PointerEvent): void =>
    choose(Math.floor((clientX - currentTarget.getBoundingClientRect().left - MARGIN.left) / step));
  const handlers = { onPointerDown, onKeyDown: onArrows((across, down) => choose(chosen + across - down)) };
  return (
    <div
      ref={box}
      className="spectrum"
      data-point="cell-spectrum"
      role="application"
      aria-label="Eigenvalues. The arrow keys choose a mode."
      tabIndex={0}
      {...handlers}
    >
      <svg className="plot" aria-hidden>
        <rect className="chosen" x={MARGIN.left + chosen * step} width={Math.max(2, step)} height={height} rx={4} />
        <path className="grid" d={ticks.map((power) => `M${MARGIN.left} ${yOf(power)}H${width}`).join("")} />
        <path className="axis" d={`M${MARGIN.left} ${floor}H${width}`} />
        {[...ticks.map((power) => [powerOfTen(power), yOf(power)] as const), ["0", floor] as const].map(([text, y]) => (
          <text key={text} x={MARGIN.left - 6} y={y + 4} textAnchor="end">
            {text}
          </text>
        ))}
        {modes.map(({ value, kind }, i) => {
          const [x, y] = [MARGIN.left + (i + 0.5) * step, value === 0 ? floor : yOf(Math.log10(Math.abs(value)))];
          return (
            <g key={i} className={kind}>
              <path d={`M${x} ${floor}V${y}`} />
              <circle cx={x} cy={y} r={Math.min(6, Math.max(1.8, 0.42 * step))} />
            </g>
          );
        })}
      </svg>
    </div>
  );
}
