import { InputError } from "./errors";

/** A number that the user may set: a mesh family's option or a method's parameter. */
export interface Slider {
  id: string;
  label: string;
  /** One sentence on what it does. */
  meaning: string;
  default: number;
  min: number;
  max: number;
  /** 1 allows whole numbers only. */
  step?: number;
  /** The slider moves by factors. A `min` of zero is then its leftmost stop. */
  log?: boolean;
  /** Whether the range is the slider's alone, so that any number may be typed. */
  isOpen?: boolean;
}

export function checkedValue({ id, min, max, step, isOpen }: Slider, value: number): number {
  if ((isOpen || (value >= min && value <= max)) && (step !== 1 || Number.isInteger(value))) return value;
  throw new InputError(`${id} must be a ${step === 1 ? "whole " : ""}number from ${min} to ${max}, not ${value}.`);
}
