import type { ReactNode } from "react";
import { Prose } from "../controls/Tex";
import { useSketch } from "../editing/editor";
import { formatNumber } from "../format";
import { NO_VALUE } from "./display";
import { interpolate } from "./locator";
import type { Stage } from "./stage";

/** The value under the pointer. */
export function Readout({ stage }: { stage: Stage }): ReactNode {
  const cursor = useSketch((state) => (state.isPressed ? undefined : state.cursor));
  const spot = cursor && stage.spotAt(cursor);
  const { label, values, picture, complex } = stage.display;
  if (!cursor || !spot || !label) return null;
  const { origin, size, positions } = picture.surface;
  const at = [0, 1].map(
    (axis) =>
      origin[axis] +
      size * spot.samples.reduce((sum, sample, i) => sum + spot.weights[i] * positions[2 * sample + axis], 0),
  );
  const value = interpolate(spot, values);
  const imaginary = complex?.shading === "wave" ? interpolate(spot, complex.parts[1]) : undefined;
  const flips = cursor[0] > stage.projection.width - 220;
  return (
    <output
      className="readout"
      style={{
        left: cursor[0],
        top: cursor[1],
        translate: `${flips ? "calc(-100% - 14px)" : "14px"} ${cursor[1] > stage.projection.height - 70 ? "-110%" : "14px"}`,
      }}
    >
      <b>
        {formatNumber(value < NO_VALUE / 1e6 ? value : Number.NaN, 4)}
        {imaginary !== undefined && ` ${imaginary < 0 ? "−" : "+"} ${formatNumber(Math.abs(imaginary), 4)} i`}
      </b>
      <small>
        <Prose text={label} /> at ({at.map((coordinate) => formatNumber(coordinate)).join(", ")})
      </small>
    </output>
  );
}
