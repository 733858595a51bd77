// Material coefficients that are formulas.
import { describe, expect, test } from "vitest";
import { solve as solveInLibrary } from "../../src/library";
import { loadMethod, methods } from "../../src/methods/registry";
import { solve } from "../../src/scene/solve";

const plate = {
  exact: { u: "sin(2*x + y) + x^2*y^2" },
  conditions: { right: { kind: "free" }, top: { kind: "simply-supported" } },
};
const flow = { order: 1, exact: { u: "sin(x)*cos(y); -cos(x)*sin(y)", p: "x*y" } };
const solid = { exact: { u: "0.1*sin(x + y); 0.1*x*y^2" } };
const heat = { example: "smooth", order: 2 };

/** The method, its coefficients with a value each, an error with its rate, and a scene with an exact solution. */
const CASES = [
  ["heat-conduction", { kappa: 1, alpha: 2, loss: 3 }, "h1", 2, heat],
  ["convection-diffusion", { kappa: 1, alpha: 2, loss: 3 }, "h1", 2, heat],
  ["polyharmonic-conforming", { nu: 0.2 }, "h2", 2, { ...plate, order: 3 }],
  ["polyharmonic-nonconforming", { nu: 0.2 }, "h2", 2, { ...plate, order: 3 }],
  ["plate-cdg", { nu: 0.2 }, "h2", 2, { ...plate, order: 3 }],
  ["plate-cdg", { nu: 0.2 }, "h2", 2, { ...plate, order: 3, parameters: { variant: "cdg" } }],
  ["plate-obstacle", { nu: 0.2 }, "h2", 1, { ...plate, parameters: { obstacle: "-9" } }],
  ["elasticity", { E: 2, nu: 0.2 }, "h1", 2, { ...solid, order: 2 }],
  ["stokes-nonconforming", { nu: 2 }, "velocity-h1", 1, flow],
  ["stokes-pseudostress", { mu: 2 }, "pseudostress-l2", 2, flow],
  [
    "stokes-quasi-newtonian",
    { kappa0: 0.5, kappa1: 0.5, beta: 1.2, epsilon: 0.4 },
    "pseudostress-l2",
    2,
    { ...flow, parameters: { law: "power" } },
  ],
  ["stokes-quasi-newtonian", { mu: 2 }, "pseudostress-l2", 2, { ...flow, parameters: { law: "newtonian" } }],
  ["brinkman", { alpha: 2, a: 1, b: 1, q: -0.2 }, "pseudostress-l2", 2, flow],
  ["navier-stokes-brinkman", { mu: 1 }, "pseudostress-l2", 2, { ...flow, conditions: { right: { kind: "outflow" } } }],
  [
    "darcy-transport",
    { D: 0.5, decay: 2 },
    "h1-final",
    2,
    { order: 2, exact: { u: "(1 + t)*sin(2*x + y)", p: "-x" }, parameters: { steps: 1, supg: "on" } },
  ],
  [
    "stokes-darcy",
    { mu: 1, kappa: 2, alpha: 1 },
    "total",
    1,
    { exact: { u: "sin(2*x + y)", p: "x*y", phi: "cos(x + 2*y)" } },
  ],
  ["stokes-darcy", { K: 2, gamma: 3 }, "total", 1, { exact: { u: "sin(2*x + y)", p: "x*y", phi: "cos(x + 2*y)" } }],
  ["contact-mixed", { lambda: 2, mu: 1 }, "displacement-h1", 2, { ...solid, order: 2 }],
  [
    "stress-assisted-diffusion",
    { lambda: 2, mu: 1, theta: 1, m0: 1, m1: 0.1 },
    "total",
    2,
    { exact: { ...solid.exact, phi: "cos(x + y)" } },
  ],
  [
    "helmholtz-exterior",
    { index: 1.2 },
    "h1",
    2,
    { order: 2, exact: { u: "sin(x + y)" }, mesh: { domain: "annulus" } },
  ],
];

describe.each(CASES)("%s with %j", (method, values, error, rate, { parameters, mesh, ...scene }) => {
  const errorWith = async (write, n) => {
    const own = Object.fromEntries(Object.entries(values).map(([id, value]) => [id, write(value, id)]));
    const recipe = { family: "quad", n, ...mesh };
    const { errors, meanSize } = await solve({
      method,
      example: "none",
      ...scene,
      parameters: { ...parameters, ...own },
      mesh: recipe,
    });
    return { error: errors[error], meanSize };
  };
  const varying = (value) => `${value}*(1.4 + 0.5*sin(2*x + y))`;

  test("a constant formula gives the number's figures, and each varying one gives others", async () => {
    const plain = await errorWith((value) => value, 2);
    expect((await errorWith((value) => `if(x < 1e9, ${value}, 0)`, 2)).error / plain.error).toBeCloseTo(1, 8);
    for (const changed of Object.keys(values)) {
      const { error } = await errorWith((value, id) => (id === changed ? varying(value) : value), 2);
      expect(Math.abs(error / plain.error - 1), changed).toBeGreaterThan(1e-6);
    }
  });

  test("varying formulas keep the rate", async () => {
    const [coarse, fine] = [await errorWith(varying, 6), await errorWith(varying, 12)];
    expect(Math.log(coarse.error / fine.error) / Math.log(coarse.meanSize / fine.meanSize)).toBeGreaterThan(rate - 0.2);
  });
});

test("the table has every coefficient that varies, but for methods that share their solver with one in it", async () => {
  const shared = ["frictional-contact", "hemivariational", "stokes-unsteady"];
  for (const { id } of methods.filter(({ id }) => !shared.includes(id))) {
    const declared = (await loadMethod(id)).parameters.flatMap((parameter) => (parameter.varies ? parameter.id : []));
    const tried = CASES.flatMap(([method, values]) => (method === id ? Object.keys(values) : []));
    expect(new Set(tried), id).toEqual(new Set(declared));
  }
});

test.each([
  ["stokes-pseudostress", "mu", { variant: "thesis" }],
  ["stokes-pseudostress", "mu", {}],
  ["stokes-quasi-newtonian", "mu", { law: "newtonian" }],
  ["brinkman", "a", { alpha: 0 }],
  ["navier-stokes-brinkman", "mu", { drag: "0", convection: "off" }],
])("%s shears two layers of different %s exactly, with %j", async (method, id, parameters) => {
  const profile = "if(y < 0.4, 100*y, 40 + y - 0.4); 0";
  const { valueAt } = await solveInLibrary({
    method,
    example: "none",
    parameters: { ...parameters, [id]: "if(thin, 0.01, 1)" },
    data: { g: profile },
    mesh: { family: "cvt", n: 4, domain: { text: "region thin = rectangle(0, 0, 1, 0.4)" } },
  });
  expect(valueAt("gradient", [0.5, 0.2])[1]).toBeCloseTo(100, 6);
  expect(valueAt("gradient", [0.5, 0.7])[1]).toBeCloseTo(1, 6);
});

test("a weak lens scatters as in Rayleigh's limit", async () => {
  const { errors } = await solve({
    method: "helmholtz-exterior",
    example: "none",
    order: 2,
    parameters: { kappa: 0.1, index: "if(lens, 1.05, 1)" },
    data: { incident: "exp(i*kappa*x)" },
    mesh: await lensMesh(),
  });
  expect(errors["cross-section"] / ((0.1 ** 3 * (0.25 * (1.05 ** 2 - 1)) ** 2) / 4)).toBeCloseTo(1, 1);
});

async function lensMesh() {
  const domain = { text: "region lens = rectangle(0.25, 0.25, 0.75, 0.75)" };
  return (await solveInLibrary({ mesh: { family: "quad", n: 8, domain } })).mesh();
}

test.each([
  ["elasticity-pseudostress", { E: "1 + x" }, "use the method elasticity"],
  ["elasticity-pseudostress", { nu: "0.3*x" }, "use the method elasticity"],
  ["helmholtz-exterior", { kappa: "1 + x^2" }, "refractive index"],
  ["stokes-pseudostress", { mu: "1 + x", variant: "thesis" }, "choose the variant l2"],
  ["plate-cdg", { nu: "x" }, "nu must lie between 0 and 0.5"],
  ["contact-mixed", { "lower-mu": "-1 - x^2" }, "lower-mu must be positive"],
])("%s refuses %j", (method, parameters, message) =>
  expect(solve({ method, parameters, mesh: { family: "quad", n: 2 } })).rejects.toThrow(message),
);
