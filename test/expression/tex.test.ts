import katex from "katex";
import { expect, test } from "vitest";
import { call, derivative, variable } from "../../src/expression/expression";
import { functions } from "../../src/expression/functions";
import { parseFormula } from "../../src/expression/parse";
import { toTex } from "../../src/expression/tex";

const scope = Object.fromEntries(["mu", "u0", "k_max"].map((name) => [name, variable(name)]));
const bare = (tex) => tex.replace(/\\left|\\right/g, "");

test.each([
  ["x - y", "x - y"],
  ["x - (y - 1)", "x - (y - 1)"],
  ["-(x + y)*2", "-(x + y) \\cdot 2"],
  ["x - 2*y*mu", "x - 2 y \\mu"],
  ["(-x)^2 - x^-2", "(-x)^{2} - x^{-2}"],
  ["(x^2)^3", "(x^{2})^{3}"],
  ["-(x + 1)/(2*y)", "-\\frac{x + 1}{2 y}"],
  ["2*(1/3)", "2 \\cdot \\frac{1}{3}"],
  ["sin(pi*x)*(x < 1)", "\\sin(\\pi x) (x < 1)"],
  ["2.5e-9*u0 + k_max", "2.5 \\cdot 10^{-9} u_{0} + k_{\\mathrm{max}}"],
])("%s is typeset as %s", (text, tex) => expect(bare(toTex(parseFormula(text, "f", scope)))).toBe(tex));

test("the caller may name the variables", () => {
  const tex = toTex(derivative(variable("u"), "x", "y"), (name) => (name === "u" ? "u_h" : undefined));
  expect(tex).toBe("\\partial_{y} \\partial_{x} u_h");
});

test("KaTeX takes every function", () => {
  for (const [name, { arity }] of functions)
    expect(katex.renderToString(toTex(call(name, ...Array(arity).fill(variable("x")))))).toContain("katex");
});
