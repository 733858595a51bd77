import { InputError } from "../base/errors";
import { functionNamed } from "./functions";

const MAX_STEPS = 200_000;

export interface Step {
  /** "constant", "variable", or a name in functions.ts. */
  operation: string;
  /** Earlier steps. */
  args: number[];
  value: number;
  name: string;
}

export const ZERO = 0;
export const ONE = 1;

/** A straight-line program of scalar operations. Constants are folded and equal steps are recorded once. */
export class Tape {
  readonly steps: Step[] = [];
  private readonly known = new Map<string, number>();

  constructor() {
    this.constant(0);
    this.constant(1);
  }

  constant(value: number): number {
    return this.record({ operation: "constant", args: [], value, name: "" });
  }

  variable(name: string): number {
    return this.record({ operation: "variable", args: [], value: 0, name });
  }

  valueOf(step: number): number | undefined {
    return this.steps[step].operation === "constant" ? this.steps[step].value : undefined;
  }

  apply(operation: string, ...args: number[]): number {
    const [a, b, c] = args;
    const values = args.map((arg) => this.valueOf(arg) as number);
    if (values.every((value) => value !== undefined))
      return this.constant(functionNamed(operation).value(values[0], values[1], values[2]));
    if (operation === "+" && (a === ZERO || b === ZERO)) return a === ZERO ? b : a;
    if (operation === "*") {
      if (values[1] !== undefined) return this.scale(a, values[1]);
      if (values[0] !== undefined) return this.scale(b, values[0]);
    }
    if (operation === "/" && (a === ZERO || b === ONE)) return a;
    if (operation === "if" && b === c) return b;
    if (operation === "^" && Number.isInteger(values[1]) && Math.abs(values[1]) <= 16)
      return this.integerPower(a, values[1]);
    if (operation === "+" || operation === "*") args.sort((p, q) => p - q);
    return this.record({ operation, args, value: 0, name: "" });
  }

  scale(step: number, factor: number): number {
    if (factor === 0 || factor === 1) return factor === 0 ? ZERO : step;
    const value = this.valueOf(step);
    if (value !== undefined) return this.constant(factor * value);
    const { operation, args } = this.steps[step];
    const inner = operation === "*" ? this.valueOf(args[0]) : undefined;
    if (inner !== undefined) return this.scale(args[1], factor * inner);
    return this.record({ operation: "*", args: [this.constant(factor), step], value: 0, name: "" });
  }

  private integerPower(base: number, exponent: number): number {
    if (exponent < 0) return this.apply("/", ONE, this.integerPower(base, -exponent));
    if (exponent === 0) return ONE;
    const half = this.integerPower(base, exponent >> 1);
    return this.apply("*", this.apply("*", half, half), exponent & 1 ? base : ONE);
  }

  private record(step: Step): number {
    const key = `${step.operation} ${step.args} ${step.value} ${step.name}`;
    const known = this.known.get(key);
    if (known !== undefined) return known;
    if (this.steps.length >= MAX_STEPS)
      throw new InputError("The formulas are too intricate to differentiate this often: simplify them.");
    this.known.set(key, this.steps.length);
    return this.steps.push(step) - 1;
  }
}
