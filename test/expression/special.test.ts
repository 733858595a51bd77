import { expect, test } from "vitest";
import { besselJ, besselY } from "../../src/expression/bessel";
import { laplacian } from "../../src/expression/calculus";
import { IMAGINARY_UNIT } from "../../src/expression/complex";
import { erf, erfc } from "../../src/expression/erf";
import { evaluateAt } from "../../src/expression/evaluate";
import { parseComponents, parseFormula } from "../../src/expression/parse";
// Rows of n, x, J_n(x) and Y_n(x), from SciPy's jv and yv.
import rows from "./bessel-values.json";

const complex = (text) => parseComponents(text, 2, "u", { i: IMAGINARY_UNIT });

test("Bessel values agree with SciPy's to 1e-12", () => {
  for (const [n, x, j, y] of rows) {
    // Where they oscillate, the error is measured against their envelope.
    const envelope = Math.hypot(j, y);
    expect(Math.abs(besselJ(n, x) - j) / (x < n ? Math.abs(j) : envelope), `J ${n} ${x}`).toBeLessThan(1e-12);
    expect(Math.abs(besselY(n, x) - y) / envelope, `Y ${n} ${x}`).toBeLessThan(1e-12);
  }
});

test("the Wronskian holds between the tabulated values", () => {
  let worst = 0;
  for (let x = 1e-3; x < 1e4; x *= 1.003) {
    for (const n of [0, 7, 30]) {
      const wronskian = besselJ(n + 1, x) * besselY(n, x) - besselJ(n, x) * besselY(n + 1, x);
      worst = Math.max(worst, Math.abs((wronskian * Math.PI * x) / 2 - 1));
    }
  }
  expect(worst).toBeLessThan(1e-13);
});

test("orders and arguments may be negative or zero", () => {
  expect([besselJ(0, 0), besselJ(3, 0)]).toEqual([1, 0]);
  expect([besselJ(-3, 2), besselJ(3, -2), besselY(-1, 2)]).toEqual([-besselJ(3, 2), -besselJ(3, 2), -besselY(1, 2)]);
  expect(besselY(0, -1)).toBeNaN();
});

test("a cylindrical wave solves Helmholtz's equation by differentiation", () => {
  const u = complex("hankel(3, 2*r)*exp(3*i*theta)");
  const values = evaluateAt(u, [0.7, 1.1]);
  for (const [part, value] of evaluateAt(laplacian(u), [0.7, 1.1]).entries())
    expect(value).toBeCloseTo(-4 * values[part], 11);
});

test.each([
  ["(x + i*y)^3/(1 - i)", [-4.5, -6.5]],
  ["sqrt(-3 + 4*i)", [1, 2]],
  ["sin(x + i)^2 + cos(x + i)^2", [1, 0]],
  ["log(exp(x + i*y)) + abs(3 + 4*i)", [6, 2]],
  ["if(x < y, i, 1)", [0, 1]],
  ["x; y", [1, 2]],
  ["sum(m, -25, 25, i^m*besselj(m, r)*exp(i*m*theta))", [Math.cos(1), Math.sin(1)]],
])("%s has its two parts", (text, parts) => {
  for (const [part, value] of evaluateAt(complex(text), [1, 2]).entries()) expect(value).toBeCloseTo(parts[part], 12);
});

test.each([
  ["besselj(0.5, x)", "whole number"],
  ["besselj(x, x)", "whole number"],
  ["max(i, x)", "no complex argument"],
  ["i; x", "either one formula"],
  ["sum(x, 0, 3, x)", "write a series"],
  ["sum(m, 0, y, x)", "write a series"],
  ["sum(m, 0, 99, sum(n, 0, 1e9, x))", "at most 200 terms"],
])("%s is refused", (text, reason) => expect(() => complex(text)).toThrow(reason));

test("a real formula knows no i", () => expect(() => parseFormula("i*x")).toThrow("not a known name"));

test("erf and erfc agree with the C library's", () => {
  for (const [x, value, complement] of [
    [-3, -0.9999779095030014, 1.9999779095030015],
    [1e-5, 1.1283791670579e-5, 0.9999887162083294],
    [0.5, 0.5204998778130465, 0.4795001221869535],
    [1.99, 0.995111413199617, 0.004888586800383003],
    [2, 0.9953222650189527, 0.004677734981047265],
    [6, 1.0, 2.1519736712498916e-17],
  ]) {
    expect(erf(x) / value).toBeCloseTo(1, 14);
    expect(erfc(x) / complement).toBeCloseTo(1, 12);
  }
});
