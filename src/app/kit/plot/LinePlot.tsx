import { extent, groups } from "d3-array";
import { scaleLinear, scaleLog } from "d3-scale";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { Plot } from "../../../problem/method";
import { IconButton } from "../controls/buttons";
import { plotAsSvg } from "../export/svg";
import { download, formatNumber, formatTicks, plainText } from "../format";
import { useSize } from "../hooks";
import { useShell } from "../state/shell-store";
import { categoryColour } from "../viewport/colours";

type Series = Plot["series"][number] & {
  /** Written beside the curve's last point. */
  note?: string;
  /** Drawn as a triangle under the curve's last stretch, on logarithmic axes. */
  slope?: { value: number; label: string };
};

export interface LinePlotProps extends Omit<Plot, "id" | "series"> {
  series: Series[];
  /** Places along x that have no value, with the reason. Curves break there. */
  gaps?: readonly { x: number; reason: string }[];
  /** A place along x to draw a line at. */
  marker?: number;
  /** Puts the ticks of a linear x axis on whole numbers only. */
  isWholeX?: boolean;
}

const MARGIN = { left: 58, right: 18, top: 10, bottom: 38 };
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export const powerOfTen = (power: number): string =>
  `10${String(power)
    .replace("-", "⁻")
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;

interface Axis {
  at(value: number): number;
  ticks: { value: number; text: string }[];
}

function axisFor(values: number[], range: number[], isLog: boolean, room: [low: number, high: number]): Axis {
  const [low = 1, high = 10] = extent(values);
  const count = Math.max(2, Math.floor(Math.abs(range[1] - range[0]) / (range[0] > range[1] ? 34 : 64)));
  if (!isLog) {
    const pad = high > low ? 0 : Math.abs(high) / 10 || 1;
    const at = scaleLinear([low - pad, high + pad], range).nice(count);
    const values = at.ticks(count);
    return { at, ticks: formatTicks(values).map((text, i) => ({ value: values[i], text })) };
  }
  const span = Math.max(2, high / low);
  const at = scaleLog([low / span ** room[0], high * span ** room[1]], range);
  const [first, last] = at.domain().map(Math.log10);
  const stride = Math.ceil((last - first) / count);
  const digits = last - first < 0.8 ? [1, 1.5, 2, 3, 5, 7] : last - first < count / 2.5 ? [1, 2, 5] : [1];
  const ticks: Axis["ticks"] = [];
  for (let power = stride * Math.floor(first / stride); power <= last; power += stride) {
    const raised = powerOfTen(power);
    for (const digit of digits)
      ticks.push({ value: digit * 10 ** power, text: digits.length > 1 ? formatNumber(digit * 10 ** power) : raised });
  }
  return { at, ticks: ticks.filter(({ value }) => value >= 10 ** first && value <= 10 ** last) };
}

function savePlot(figure?: Element | null): void {
  if (figure) download("plot.svg", plotAsSvg(figure));
}

async function savePoints(plot: Pick<Plot, "xLabel" | "yLabel" | "series">): Promise<void> {
  const { plotTable, toCsv } = await import("../../../studies/tables");
  const { headings, rows } = plotTable(plot);
  download("plot.csv", toCsv({ headings: headings.map(plainText), rows }));
}

export function LinePlot({
  title,
  xLabel,
  yLabel,
  logX = false,
  logY = false,
  series,
  gaps = [],
  marker,
  isWholeX,
}: LinePlotProps): ReactNode {
  const [frame, { width, height }] = useSize<HTMLDivElement>();
  const letter = useShell((state) => (state.isPresenting ? 9 : 7));
  const isDrawable = (value: number, isLog: boolean): boolean => Number.isFinite(value) && (!isLog || value > 0);
  // A point's third number counts the NaNs before it, as a curve breaks at each.
  const curves = series.map(({ x, y }) => {
    let piece = 0;
    return x.flatMap((value, i) => {
      piece += Number(Number.isNaN(y[i]));
      return isDrawable(value, logX) && isDrawable(y[i], logY) ? [[value, y[i], piece]] : [];
    });
  });
  const breaks = gaps.filter((gap) => isDrawable(gap.x, logX));
  const isAnnotated = series.some(({ note }) => note);
  const [right, top, bottom] = [width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const y = axisFor(
    curves.flat().map(([, value]) => value),
    [bottom, top],
    logY,
    [isAnnotated ? 0.2 : 0.05, 0.06],
  );
  // Long ticks must clear the axis's label.
  const left = Math.max(MARGIN.left, ...y.ticks.map(({ text }) => 26 + letter * text.length));
  // A note's five letters must fit between its curve's end and the ticks.
  const noteRoom = (9 + 5.5 * letter) / Math.max(100, right - left - 2 * (9 + 5.5 * letter));
  const x = axisFor(
    [...curves.flat().map(([value]) => value), ...breaks.map((gap) => gap.x)],
    [left, right],
    logX,
    isAnnotated ? [noteRoom, noteRoom] : [0.04, 0.04],
  );
  const isLongLabel = letter * plainText(yLabel).length > bottom + top;
  if (isWholeX && !logX) x.ticks = x.ticks.filter(({ value }) => Number.isInteger(value));
  return (
    <figure className="line-plot">
      <figcaption>
        <b>{plainText(title)}</b>
        {series.length > 1 &&
          series.map(({ label }, i) => (
            <span key={label}>
              <i className="swatch" style={{ background: categoryColour(i) }} />
              {plainText(label)}
            </span>
          ))}
      </figcaption>
      <div ref={frame}>
        <IconButton
          className="save-plot tip-right tip-above"
          icon={Download}
          label="Save the plot as SVG"
          onClick={() => savePlot(frame.current?.parentElement)}
        />
        <button
          type="button"
          className="save-points"
          aria-label="Save the plot's points"
          onClick={() => savePoints({ xLabel, yLabel, series })}
        >
          CSV
        </button>
        <svg className="plot" width={width} height={height} aria-hidden>
          <path
            className="grid"
            d={
              x.ticks.map(({ value }) => `M${x.at(value)} ${top}V${bottom}`).join("") +
              y.ticks.map(({ value }) => `M${left} ${y.at(value)}H${right}`).join("")
            }
          />
          <path className="axis" d={`M${left} ${top}V${bottom}H${right}`} />
          {x.ticks.map(({ value, text }) => (
            <text key={value} x={x.at(value)} y={bottom + 15} textAnchor="middle">
              {text}
            </text>
          ))}
          {y.ticks.map(({ value, text }) => (
            <text key={value} x={left - 6} y={y.at(value) + 4} textAnchor="end">
              {text}
            </text>
          ))}
          <text x={(left + right) / 2} y={height - 5} textAnchor="middle">
            {plainText(xLabel)}
          </text>
          <text
            transform={`translate(12 ${isLongLabel ? height / 2 : (top + bottom) / 2}) rotate(-90)`}
            textAnchor="middle"
          >
            {plainText(yLabel)}
          </text>
          {marker !== undefined && x.at(marker) >= left && x.at(marker) <= right && (
            <path className="marker" d={`M${x.at(marker)} ${top}V${bottom}`} />
          )}
          {series.flatMap((entry, i) =>
            groups(curves[i], ([value, , piece]) => piece + breaks.filter((gap) => gap.x < value).length).map(
              ([stretch, points]) => (
                <Curve
                  key={`${entry.label} ${stretch}`}
                  series={entry}
                  colour={categoryColour(i)}
                  points={points}
                  x={x}
                  y={y}
                />
              ),
            ),
          )}
          {breaks.map((gap) => (
            <path key={gap.x} className="gap" d={`M${x.at(gap.x) - 4} ${bottom - 12}l8 8m0 -8l-8 8`}>
              <title>{gap.reason}</title>
            </path>
          ))}
        </svg>
      </div>
    </figure>
  );
}

function Curve({
  series: { dashed, note, slope },
  colour,
  points,
  x,
  y,
}: {
  series: Series;
  colour: string;
  points: number[][];
  x: Axis;
  y: Axis;
}): ReactNode {
  const pixels = points.map(([across, up]) => [x.at(across), y.at(up)]);
  const [before, last] = [pixels.at(-2), pixels.at(-1)];
  const side = before && last && last[0] < before[0] ? -1 : 1;
  return (
    <g className="curve" style={{ color: colour }}>
      <polyline points={pixels.join(" ")} strokeDasharray={dashed ? "5 4" : undefined} />
      {!dashed &&
        pixels.length <= 40 &&
        pixels.map(([cx, cy], i) => <circle key={i} cx={cx} cy={cy} r={pixels.length > 12 ? 2.2 : 3.5} />)}
      {note && last && (
        <text x={last[0] + 9 * side} y={last[1] + 4} textAnchor={side < 0 ? "end" : "start"}>
          {note}
        </text>
      )}
      {slope && points.length > 1 && (
        <SlopeTriangle {...slope} from={points[points.length - 2]} to={points[points.length - 1]} x={x} y={y} />
      )}
    </g>
  );
}

function SlopeTriangle({
  value,
  label,
  from,
  to,
  x,
  y,
}: NonNullable<Series["slope"]> & { from: number[]; to: number[]; x: Axis; y: Axis }): ReactNode {
  const between = (t: number, axis: number): number => from[axis] * (to[axis] / from[axis]) ** t;
  const [start, end] = [between(0.15, 0), between(0.85, 0)];
  const level = between(0.85, 1);
  const [highX, lowX, highY, lowY] = [
    x.at(start),
    x.at(end),
    y.at(level * (start / end) ** value) + 9,
    y.at(level) + 9,
  ];
  return (
    <g className="slope">
      <path d={`M${highX} ${highY}L${lowX} ${lowY}H${highX}Z`} />
      <text x={highX + (highX > lowX ? 5 : -5)} y={(highY + lowY) / 2 + 6} textAnchor={highX > lowX ? "start" : "end"}>
        {label}
      </text>
    </g>
  );
}
