import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors";
import { laplacian } from "../../src/expression/calculus";
import { constantValue, evaluate, evaluateAt, refusePoles } from "../../src/expression/evaluate";
import { derivative } from "../../src/expression/expression";
import { functions } from "../../src/expression/functions";
import { parseComponents, parseFormula } from "../../src/expression/parse";

const at = (formula, x = 2, y = 3) => evaluateAt([formula], [x, y])[0];

test.each([
  ["-x^2", -4],
  ["2^-x", 0.25],
  ["2^y^x", 512],
  ["1 - x - y", -4],
  ["12/x/y", 2],
  ["2x y + 2(x+1)", 18],
  ["x**2 .* y.^2 ./ 2", 18],
  ["2.*x", 4],
  ["1.5D+01 + 2e-1 + .5", 15.7],
  ["SIN(Pi/2) + cos(πx)", 2],
  ["x² − y·2", -2],
  ["r^2 + tan(theta)", 14.5],
  ["if(1 < x <= 2, 7, log(-1))", 7],
  ["pow(x, y) + max(x, y) + (x > y)", 11],
])("%s is %d at (2, 3)", (text, value) => {
  expect(at(parseFormula(text))).toBeCloseTo(value, 12);
});

test.each([
  ["", 0, "empty"],
  ["x +", 3, "ends too early"],
  ["2*sinn(x)", 2, '"sinn" is not a known function'],
  ["x2", 0, "not a known name"],
  ["sin(x", 3, "never closed"],
  ["x)", 1, "closes nothing"],
  ["1,5*x", 1, 'decimals with "."'],
  ["1/2x", 0, "ambiguous"],
  ["sin + x", 0, "needs parentheses"],
  ["atan2(x)", 0, "takes 2 arguments"],
  ["constructor", 0, "not a known name"],
  ["x; y", 3, "one formula"],
  [`${"(".repeat(101)}x${")".repeat(101)}`, 101, "nested at most 100"],
  ["x+".repeat(1001), 2000, "at most 2000 characters"],
])("mistake %# is named with its place", (text, position, reason) => {
  expect(() => parseFormula(text)).toThrow(
    expect.objectContaining({ position, reason: expect.stringContaining(reason) }),
  );
});

test("the longest formula still has derivatives", () => {
  expect(at(derivative(parseFormula(Array(1000).fill("x").join("+")), "x"))).toBe(1000);
  expect(at(derivative(parseFormula(Array(1000).fill("x").join("*")), "x", "x"), 1)).toBe(999_000);
});

test("any text parses or is refused with an InputError", () => {
  const pieces = fc.constantFrom(..."xy12.+-*/^(),;<e ", "sin", "if", "\u0000", "😀");
  const parses = (text) => {
    try {
      return parseComponents(text, 1, "f").length === 1;
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(fc.property(fc.string({ unit: pieces, maxLength: 14 }), parses), { seed: 1, numRuns: 3000 });
});

const calls = [...functions].filter(([name]) => /^\w/.test(name));
const args = ["0.3 + x*y^2/4", "0.9 - x^2*y", "x*x*y"];
const ownArgs = {
  besselj: "1, 1 + x*y^2",
  bessely: "1, 1 + x*y^2",
  acosh: "2 + x*y^2",
  mod: "3*x*x, y",
  rem: "-3*x*x, y",
};
const callOf = ([name, { arity }]) => `${name}(${ownArgs[name] ?? args.slice(0, arity)})`;
test.each([...calls.map(callOf), "x^y", "x/(1+y*x)", "(x+y)^-2.5"])(
  "derivatives of %s up to the fourth agree with difference quotients",
  (text) => {
    let formula = parseFormula(text);
    for (const axis of "xyxy") {
      const [dx, dy] = axis === "x" ? [1e-5, 0] : [0, 1e-5];
      const expected = (at(formula, 0.7 + dx, 0.6 + dy) - at(formula, 0.7 - dx, 0.6 - dy)) / 2e-5;
      formula = derivative(formula, axis);
      expect(Math.abs(at(formula, 0.7, 0.6) - expected)).toBeLessThan(1e-6 * (1 + Math.abs(expected)));
    }
  },
);

test("sixth derivatives are exact", () => {
  const cubed = (text) => laplacian(laplacian(laplacian([parseFormula(text)])))[0];
  expect(at(cubed("sin(2x) exp(y)"), 0.3, 0.4)).toBeCloseTo(-27 * Math.sin(0.6) * Math.exp(0.4), 11);
  expect(at(cubed("r^4 log(r) + exp(exp(x) cos(y)) cos(exp(x) sin(y))"), 0.3, 0.4)).toBeCloseTo(0, 8);
  expect(at(cubed("r^6"), 0, 0)).toBe(2304);
});

test("constants are recognised, through parameters too", () => {
  expect(constantValue(derivative(parseFormula("nu*x + 1", "f", { nu: 3 }), "x"))).toBe(3);
  expect(constantValue(parseFormula("x"))).toBeUndefined();
});

test("long arrays are evaluated whole", () => {
  const x = Float64Array.from({ length: 200 }, (_, i) => i);
  expect([...evaluate([parseFormula("x*y")], [x, x])[0]]).toEqual([...x].map((value) => value * value));
});

test("a value that is not finite names the formula and the point", () => {
  const u = parseFormula("sqrt(x)", "u");
  expect(() => at(u, -1, 0.5)).toThrow("The value of u is not finite at (-1, 0.5)");
  expect(() => at(derivative(u, "x"), 0, 1)).toThrow("A derivative of u is not finite at (0, 1)");
});

test("poles between the points are found, and removable ones let pass", () => {
  const check = (text) => () =>
    refusePoles(
      parseFormula(text, "f"),
      [
        [0, 1],
        [0, 0],
      ],
      [0, 1],
    );
  expect(check("1/(x - 0.3)")).toThrow("not finite at (0.3, 0)");
  expect(check("tan(2x)")).toThrow("not finite at (0.7854, 0)");
  expect(check("csc(x - 0.3)")).toThrow("not finite at (0.3, 0)");
  expect(check("sin(x - 0.3)/(x - 0.3)")).not.toThrow();
  expect(check("if(x > 0.5, 1/(x - 0.3), 0)")).not.toThrow();
});
