import { type ReactNode, useId, useState } from "react";
import { checkedValue, type Slider } from "../../../base/slider";
import { isFormula, readNumber } from "../../../expression/number";
import { formatNumber, plainText } from "../format";
import { reportingErrors } from "../state/notices";
import { endGesture } from "../state/scene-store";
import { Prose } from "./Tex";

const STOPS = 200;

/** Between a value and the slider's stops. Whole numbers on a plain scale are their own stops. */
function scaleOf({ min, max, step, log }: Slider): {
  last: number;
  toStop(value: number): number;
  toValue(stop: number): number;
} {
  if (!log) {
    const unit = step ?? 10 ** Math.floor(Math.log10((max - min) / 50));
    return {
      last: Math.round((max - min) / unit),
      toStop: (value) => (value - min) / unit,
      toValue: (stop) => Math.min(max, Number((min + stop * unit).toPrecision(12))),
    };
  }
  const low = min > 0 ? min : max * 1e-8;
  const round = (value: number): number => (step === 1 ? Math.round(value) : Number(value.toPrecision(2)));
  return {
    last: STOPS,
    toStop: (value) => (STOPS * Math.log(Math.max(low, value) / low)) / Math.log(max / low),
    toValue: (stop) => (stop === 0 ? min : Math.min(max, Math.max(min, round(low * (max / low) ** (stop / STOPS))))),
  };
}

interface SliderFieldProps {
  slider: Slider;
  value: number;
  /** The gesture names one drag of the slider. */
  onChange(value: number, gesture?: string): void;
  /** Given if a formula may be typed in place of the number. */
  onFormula?(text: string): void;
  /** How far a typed value may go, if further than the slider. */
  typedRange?: Partial<Pick<Slider, "min" | "max">>;
}

export function SliderField({ slider, value, onChange, onFormula, typedRange }: SliderFieldProps): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const { last, toStop, toValue } = scaleOf(slider);
  const commit = (): void => {
    setTyped(undefined);
    if (typed && onFormula && isFormula(typed)) onFormula(typed);
    else if (typed?.trim())
      void reportingErrors(() =>
        onChange(checkedValue({ ...slider, ...typedRange }, readNumber(typed, plainText(slider.label)))),
      );
  };
  /** An arrow key goes on to the next stop with another value, as several may round to the same. */
  const nudge = (direction: number): void => {
    let stop = Math.round(toStop(value));
    do stop += direction;
    while (stop > 0 && stop < last && direction * (toValue(stop) - value) <= 0);
    onChange(toValue(Math.min(last, Math.max(0, stop))), id);
  };
  return (
    <div className="row slider" data-point={slider.id} title={slider.meaning}>
      <label htmlFor={id}>
        <Prose text={slider.label} />
      </label>
      <input
        id={id}
        type="range"
        max={last}
        value={Math.round(toStop(value))}
        // A label that is all mathematics gives no name.
        aria-label={/^\$[^$]*\$$/.test(slider.label) ? plainText(slider.label) : undefined}
        aria-valuetext={String(value)}
        onChange={(event) =>
          toValue(event.target.valueAsNumber) !== value && onChange(toValue(event.target.valueAsNumber), id)
        }
        onKeyDown={(event) => {
          if (!event.key.startsWith("Arrow")) return;
          event.preventDefault();
          nudge(event.key === "ArrowUp" || event.key === "ArrowRight" ? 1 : -1);
        }}
        onPointerUp={endGesture}
        onBlur={endGesture}
      />
      <input
        className="figure"
        aria-label={`${plainText(slider.label)}, typed`}
        value={typed ?? formatNumber(value, 5)}
        onChange={(event) => setTyped(event.target.value)}
        onBlur={commit}
        onKeyDown={(event) => event.key === "Enter" && commit()}
      />
    </div>
  );
}
