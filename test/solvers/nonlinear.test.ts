import { expect, test } from "vitest";
import { IterationError } from "../../src/solvers/failure";
import { continuation, newton, picard } from "../../src/solvers/nonlinear";

const options = { tolerance: 1e-12, maxSteps: 100, suggestion: "start nearer" };
const scalar =
  (f, slope) =>
  ([x]) => ({ residual: Math.abs(f(x)), solve: () => Float64Array.of(x - f(x) / slope(x)) });
const from = (x) => Float64Array.of(x);

test("Picard finds the fixed point of the cosine at the rate of its slope", () => {
  const { x, history } = picard(from(0), (v) => v.map(Math.cos), options);
  expect(x[0]).toBeCloseTo(0.7390851332151607, 11);
  expect(history[30] / history[29]).toBeCloseTo(Math.sin(x[0]), 3);
});

test("Picard stops at once on a zero solution", () => {
  expect(picard(from(0), (v) => v, options).history).toEqual([0]);
});

test("a failure carries its history and the suggestion", () => {
  const run = () => picard(from(1), (v) => v.map((x) => -x), { ...options, maxSteps: 3 });
  expect(run).toThrow("Picard's iteration still changes by 2.0e+0 after 3 steps: start nearer.");
  expect(run).toThrow(expect.objectContaining({ history: [2, 2, 2] }));
});

test("Newton converges quadratically", () => {
  const root = scalar(
    (x) => x * x - 2,
    (x) => 2 * x,
  );
  const { x, history } = newton(from(1), root, options);
  expect(x[0]).toBeCloseTo(Math.SQRT2, 14);
  expect(history[3] / history[2] ** 2).toBeCloseTo(0.5, 2);
});

const arctangent = (shift) =>
  scalar(
    (x) => Math.atan(x - shift),
    (x) => 1 / (1 + (x - shift) ** 2),
  );

test("damping saves Newton where whole steps diverge", () => {
  expect(newton(from(11), arctangent(1), options).x[0]).toBeCloseTo(1, 12);
});

test("Newton gives up where there is no root", () => {
  const rootless = scalar(
    (x) => x * x + 1,
    (x) => 2 * x,
  );
  expect(() => newton(from(2), rootless, options)).toThrow(IterationError);
});

test("continuation reaches a root that Newton alone misses", () => {
  expect(() => newton(from(0), arctangent(500), options)).toThrow(IterationError);
  const { x } = continuation(from(0), (level, start) => newton(start, arctangent(500 * level), options));
  expect(x[0]).toBeCloseTo(500, 9);
});

test("continuation stops at a turning point", () => {
  const fold = (level) =>
    scalar(
      (x) => x * x - 1 + 1.7 * level,
      (x) => 2 * x,
    );
  expect(() => continuation(from(1), (level, start) => newton(start, fold(level), options))).toThrow("start nearer");
});
