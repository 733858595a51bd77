import { allocate } from "../linalg/dense/pool";
import type { Expression } from "./expression";
import { functionNamed, type MathFunction } from "./functions";
import { indicatorAt } from "./regions";
import { expand } from "./taylor";

/** Coordinates, one array for each axis. */
export type Points = readonly ArrayLike<number>[];
/** Values of the variables other than x, y and z: one for all points, or one for each. */
export type Inputs = Readonly<Record<string, number | ArrayLike<number>>>;

const AXES = ["x", "y", "z"];
/** Points that go through the tape together: enough to hide the dispatch, few enough to stay in the cache. */
const BATCH = 64;
const INLINED = ["+", "*", "/", "sin", "cos", "exp"];

/** Formulas compiled for evaluation over arrays of points. */
export class Program {
  /** Each output's value where it depends on no variable. */
  readonly constants: (number | undefined)[];
  private readonly registers: Float64Array;
  private readonly outputs: number[];
  private readonly variables: { name: string; axis: number; register: number }[] = [];
  /** Five numbers for each operation: its place in INLINED or -1, the target register, and three arguments. */
  private readonly code: Int32Array;
  private readonly calls: MathFunction["value"][] = [];

  constructor(roots: readonly Expression[]) {
    const { tape, outputs } = expand(roots);
    const live = new Set(outputs);
    for (let i = tape.steps.length - 1; i >= 0; i--)
      if (live.has(i)) for (const arg of tape.steps[i].args) live.add(arg);
    this.registers = new Float64Array(BATCH * live.size);
    const registerOf: number[] = [];
    const code: number[] = [];
    for (const [place, index] of [...live].sort((a, b) => a - b).entries()) {
      const { operation, args, value, name } = tape.steps[index];
      const register = BATCH * place;
      registerOf[index] = register;
      if (operation === "constant") this.registers.fill(value, register, register + BATCH);
      else if (operation === "variable") this.variables.push({ name, axis: AXES.indexOf(name), register });
      else {
        code.push(INLINED.indexOf(operation), register, ...[0, 1, 2].map((n) => registerOf[args[n]] ?? 0));
        this.calls.push(functionNamed(operation).value);
      }
    }
    this.code = Int32Array.from(code);
    this.outputs = outputs.map((output) => registerOf[output]);
    this.constants = outputs.map((output) => tape.valueOf(output));
  }

  run(points: Points, inputs?: Inputs): Float64Array[] {
    const { registers, outputs } = this;
    const length = points[0].length;
    const results = outputs.map(() => allocate(length));
    const sources = this.variables.map(({ name, axis }) => points[axis] ?? inputs?.[name] ?? indicatorAt(name, points));
    for (let start = 0; start < length; start += BATCH) {
      const count = Math.min(BATCH, length - start);
      for (let v = 0; v < sources.length; v++) {
        const { name, register } = this.variables[v];
        const source = sources[v];
        if (source === undefined) throw new RangeError(`The variable ${name} has no value.`);
        if (typeof source === "number") registers.fill(source, register, register + count);
        else for (let p = 0; p < count; p++) registers[register + p] = source[start + p];
      }
      this.execute(count);
      for (let n = 0; n < outputs.length; n++) {
        const result = results[n];
        for (let p = 0, from = outputs[n]; p < count; p++) result[start + p] = registers[from + p];
      }
    }
    return results;
  }

  private execute(count: number): void {
    const { code, registers: r } = this;
    for (let i = 0; i < code.length; i += 5) {
      const to = code[i + 1];
      const a = code[i + 2];
      const b = code[i + 3];
      switch (code[i]) {
        case 0:
          for (let p = 0; p < count; p++) r[to + p] = r[a + p] + r[b + p];
          break;
        case 1:
          for (let p = 0; p < count; p++) r[to + p] = r[a + p] * r[b + p];
          break;
        case 2:
          for (let p = 0; p < count; p++) r[to + p] = r[a + p] / r[b + p];
          break;
        case 3:
          for (let p = 0; p < count; p++) r[to + p] = Math.sin(r[a + p]);
          break;
        case 4:
          for (let p = 0; p < count; p++) r[to + p] = Math.cos(r[a + p]);
          break;
        case 5:
          for (let p = 0; p < count; p++) r[to + p] = Math.exp(r[a + p]);
          break;
        default: {
          const value = this.calls[i / 5];
          const c = code[i + 4];
          for (let p = 0; p < count; p++) r[to + p] = value(r[a + p], r[b + p], r[c + p]);
        }
      }
    }
  }
}
