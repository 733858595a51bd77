import fc from "fast-check";
import katex from "katex";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors";
import { IMAGINARY_UNIT } from "../../src/expression/complex";
import { evaluateAt } from "../../src/expression/evaluate";
import { variable } from "../../src/expression/expression";
import { AmbiguousFormula, withReading } from "../../src/expression/formula-error";
import { readNumber } from "../../src/expression/number";
import { namesIn, parseComponents, parseFormula, writtenForm } from "../../src/expression/parse";
import { toTex } from "../../src/expression/tex";
import samples from "../fixtures/formulas.json";

const POINTS = [
  [0.3, 0.2],
  [0.7, 0.4],
  [0.4, 0.9],
];
const scope = { k: 3, mu: 2, u: variable("x") };
const valuesOf = (text, names = scope) =>
  POINTS.flatMap((point) => evaluateAt(parseComponents(text, [1, 2], "f", names), point));
const expectSame = (typed, means, names) =>
  expect(valuesOf(typed, names)).toEqual(valuesOf(means, names).map((value) => expect.closeTo(value, 12)));
const texOf = (text) => writtenForm(parseComponents(text, [1, 2], "f", scope)).map((component) => toTex(component));

function ambiguityOf(text) {
  try {
    parseFormula(text, "f", scope);
  } catch (error) {
    if (error instanceof AmbiguousFormula) return error.ambiguity;
    throw error;
  }
  throw new Error(`${text} was accepted`);
}

test.each([
  ...samples.filter(({ means }) => means !== "refuse").map(({ typed, means }) => [typed, means]),
  ["x^2y^3 + 2pi^2sin(pi x)", "x^2*y^3 + 2*pi^2*sin(pi*x)"],
  ["e^x cos(y) + xe^y + 10^-3 x", "exp(x)*cos(y) + x*exp(y) + x/1000"],
  ["2e^2 + 3e^(-2x) + e^x e^y", "2*exp(2) + 3*exp(-2*x) + exp(x + y)"],
  ["xy^2 + sin(kx) + μx", "x*y^2 + sin(3*x) + 2*x"],
  ["sin2x cos πy + sin x * cos y", "sin(2*x)*cos(pi*y) + sin(x)*cos(y)"],
  ["sinhx + sin x^2 + cos^2 x", "sinh(x) + sin(x^2) + cos(x)^2"],
  ["√2/2 + eˣ + x²y", "sqrt(2)/2 + exp(x) + x^2*y"],
  ["2|x - 1||y - 1| + ||x| - 1|", "2*(1 - x)*(1 - y) + 1 - x"],
  ["(x < 0.35)|(y > 0.5)|(x > 2)", "1 - (x > 0.5)"],
  ["|x| < 0.35 || |y| > 0.5", "1 - (x > 0.5)"],
  ["not x < 0.5 or y == 0.2", "y < 0.5"],
  ["1 if x < 0.5 else 2", "1 + (x > 0.5)"],
  ["conditional(gt(x[0], 0.5), 1, 0)", "x > 0.5"],
  ["f = lambda x, y: np.maximum(x, y)**2", "max(x, y)^2"],
  ["u = @(p) p(:,1).*p(:,2);", "x*y"],
  ['"pow(x[0], 2) + DOLFIN_PI"', "x^2 + pi"],
  ["u[x_, y_] := ArcTan[x, y] + Log[2, x] + 1.5*^-3", "atan2(y, x) + log2(x) + 0.0015"],
  ["\\frac{1}{2}\\mathrm{e}^{-x}\\,\\sin^{2}\\left(\\pi y\\right)", "exp(-x)*sin(pi*y)^2/2"],
  ["\\sqrt[3]{x} + \\log_{10} y + \\left|x - 1\\right|", "x^(1/3) + log10(y) + 1 - x"],
  ["[y, -x]", "y; -x"],
  ["v = (max(x, y); 1)", "max(x, y); 1"],
  ["sum(m, 1, 2, sin(mx))", "sin(x) + sin(2*x)"],
  ["mod(-x, 0.25) + rem(-x, 0.25) + round(-2.5) + ceil(x)", "-0.5 + 2*floor(4*x)/4 - 2*x - 1.25"],
  ["np.heaviside(x - 0.3, 1)", "1"],
  ["x +\n y", "x + y"],
])("%j means %s", (typed, means) => {
  expectSame(typed, means);
  for (const tex of texOf(typed)) katex.renderToString(tex);
});

test("the imaginary unit may be run together, or be Python's", () =>
  expectSame("exp(ikx) + 2j", "cos(3*x); sin(3*x) + 2", { k: 3, i: IMAGINARY_UNIT }));

test.each(samples.filter(({ means }) => means === "refuse").map(({ typed }) => typed))("%j is ambiguous", (typed) => {
  expect(new Set(ambiguityOf(typed).readings).size).toBe(2);
});

test.each([
  ["1 + e^2x", "1 + exp(2)*x", "1 + exp(2*x)"],
  ["e^xy", "exp(x)*y", "exp(x*y)"],
  ["x^ky", "x^3*y", "x^(3*y)"],
  ["1/2xy", "x*y/2", "0.5/x/y"],
  ["x.^2.^3", "x^8", "x^6"],
  ["x²^3", "x^6", "x^8"],
  ["x(2)", "2*x", "y"],
  ["2e - 3", "2*e - 3", "0.002"],
  ["sin x/2", "sin(x)/2", "sin(x/2)"],
  ["√2x", "sqrt(2)*x", "sqrt(2*x)"],
  ["sin^-1(x)", "asin(x)", "1/sin(x)"],
  ["sin⁻¹ x", "asin(x)", "1/sin(x)"],
  ["x\ny", "x*y", "x; y"],
])("%j is offered as %s or %s", (typed, ...meanings) => {
  for (const [choice, means] of meanings.entries()) expectSame(withReading(typed, ambiguityOf(typed), choice), means);
});

test.each([
  ...[
    "ux",
    "Re",
    "ex",
    "E*x",
    "x1",
    "log2x",
    "sine(x)",
    "sinr(x)",
    "1½",
    "1 000",
    "1,000",
    "x 2",
    "x²2",
    "5%",
    "x % 2",
  ],
  ...[
    "x % pi",
    "x = 1",
    "k = 2; k*x",
    "x[2]",
    "log(x, 2)",
    "x & y",
    "|x",
    "(x]",
    "\\frac12",
    "3!",
    "x ? 1",
    "toString(x)",
  ],
])("%j is refused, and not guessed", (typed) => expect(() => valuesOf(typed)).toThrow(InputError));

test("the reading keeps names and series as they were typed", () => {
  expect(texOf("mu r^2 - pi; sum(m, 1, k, x^m)")).toEqual(["\\mu r^{2} - \\pi", "\\sum_{m=1}^{k} x^{m}"]);
});

test("a parameter is found however it is spelled, but not in a comment", () => {
  expect([...namesIn("μ sin(kx)", scope)]).toEqual(["mu", "k", "x"]);
  expect([...namesIn("2y # mu", scope)]).toEqual(["y"]);
});

test("any mix of spellings is refused clearly, or read and typeset", () => {
  const unit = fc.constantFrom(
    ..."xye12.-*/^()[]{}|,;<?:!&=%²½√ \n",
    "sin",
    "if",
    "else",
    "sum(m,1,2,",
    "\\frac",
    ".^",
  );
  const check = (text) => {
    try {
      for (const tex of texOf(text)) katex.renderToString(tex);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  fc.assert(fc.property(fc.string({ unit, maxLength: 8 }), check), { seed: 1, numRuns: 5000 });
});

test.each([
  ["1/3", 1 / 3],
  ["1.44e−1", 0.144],
  ["0,125", 0.125],
  ["−1,5", -1.5],
  ["1,000,000", 1e6],
  ["1,000.5", 1000.5],
  ["12 000", 12000],
  ["2×10⁻³", 0.002],
  ["pi/4", Math.PI / 4],
])("the number %s is %d", (text, value) => expect(readNumber(text, "nu")).toBe(value));

test.each([
  ["1,000", "write 1000 or 1."],
  ["2,500", "write 2500 or 2.5."],
  ["1e - 3", '"1e-3"'],
  ...["", "x", "1/0", "1,2,3", "1; 2", "soft"].map((text) => [text, "nu must be a number"]),
])("%j is no number", (text, reason) => expect(() => readNumber(text, "nu")).toThrow(reason));
