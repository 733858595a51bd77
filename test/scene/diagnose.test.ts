import { describe, expect, test } from "vitest";
import { loadMethod, methods } from "../../src/methods/registry";
import { solve } from "../../src/scene/solve";
import { study } from "../../src/studies/study";
import { own, quad, sceneIn } from "./fixture-scenes";

const warningsOf = async (scene, options?) => (await solve(own(scene), options)).warnings.join("\n");
const cube = (n) => ({ family: "cube", n });
const changed = (name, parameters) => ({
  ...sceneIn(name),
  parameters: { ...sceneIn(name).parameters, ...parameters },
});
const mode = (u, mesh = quad(6)) => ({ method: "laplace-eigen", exact: { u }, mesh });
const load = (f) => ({ data: { f }, mesh: quad(8) });
const layers = "if(x < 0.5, 1, 10)";
const d2 = "((x - 0.31)^2 + (y - 0.77)^2)";

describe("an exact solution that is none", () => {
  test.each([
    [sceneIn("exact-interface"), /flux .* jumps .* \(0.5, /],
    [sceneIn("exact-theta-cut"), /u jumps .*, 0\).* −π to π.* if\(theta < 0, theta \+ 2\*pi, theta\)/],
    [{ exact: { u: "theta" }, mesh: quad(3, "annulus") }, /goes all round/],
    [{ exact: { u: "abs(x - 0.5)" } }, /kink .* \(0.5, /],
    [{ exact: { u: "sqrt((x - 0.43)^2)" } }, /kink .* \(0.43, /],
    [{ exact: { u: "mod(x, 0.6)" } }, /u jumps .* \(0.6, /],
    [{ exact: { u: "atan(y/(x - 0.41))" } }, /u jumps .* \(0.41, /],
    [{ exact: { u: "max(z, 0.4)" }, mesh: cube(2) }, /kink .*, 0.4\)/],
    [{ method: "elasticity", exact: { u: "0; abs(x - 0.5)" } }, /kink/],
    [{ method: "darcy-mixed", exact: { p: "x" }, parameters: { permeability: layers } }, /flux .* jumps/],
    [{ method: "polyharmonic-conforming", exact: { u: "max(x - 0.5, 0)^2" } }, /flux .* jumps/],
    [mode("x*(1 - x)*y*(1 - y)"), /no eigenfunction: −Δu .* at \(/],
    [mode("cos(pi*x)"), /no eigenfunction: it is not zero on a fixed side/],
    [{ ...mode("sin(pi*x)"), conditions: { "*": { kind: "neumann" } } }, /slope across a free side/],
    [mode("sin(9*pi*x)*sin(9*pi*y)"), /not found among the lowest 40 modes/],
  ])("case %# is warned of", async (scene, pattern) => expect(await warningsOf(scene)).toMatch(pattern));

  test.each([
    { exact: { u: "abs(x - 0.5)^1.5" } },
    { exact: { u: "r*cos(3*theta)" }, mesh: quad(3, "annulus") },
    { exact: { u: "if(x < 0.5, 10*x, 4.5 + x)" }, parameters: { diffusion: layers } },
    {
      exact: { u: "sqrt(r)*sin(if(theta < 0, theta + 2*pi, theta)/2)" },
      mesh: { family: "cvt", n: 5, domain: "slit" },
    },
    { method: "polyharmonic-conforming", exact: { u: "max(x - 0.5, 0)^4" } },
    mode("besselj(0, 2.4048*r)", quad(4, "disc")),
  ])("true solution %# is not", async (scene) => expect(await warningsOf(scene)).toBe(""));

  test("the angle that it suggests for the L-shape gives the rate 2/3", async () => {
    const corner = (angle) => own({ exact: { u: `r^(2/3)*sin(2*${angle}/3)` }, mesh: quad(4, "l-shape") });
    const [, angle] = /write (.*) in its place/.exec(await warningsOf(corner("theta")));
    expect(await warningsOf(corner(angle))).toBe("");
    expect((await study(corner(angle), [8, 16])).rates.h1).toBeCloseTo(2 / 3, 1);
  });

  test("a mode beyond the first twelve is found", async () => {
    const { errors, warnings } = await solve(sceneIn("exact-eigen"));
    expect(errors.eigenvalue / (32 * Math.PI ** 2)).toBeCloseTo(1, 2);
    expect(warnings).toEqual([]);
  });
});

describe("a bad regime", () => {
  test.each([
    [sceneIn("convection-no-supg"), /Péclet number reaches 25 .* supg/],
    [sceneIn("cook-locking"), /locks on triangles.* Voronoi cells do not/],
    [{ method: "frictional-contact", parameters: { nu: 0.499, plane: "strain" } }, /locks.* shear/],
    [sceneIn("jump-unfitted"), /diffusion jumps inside cells, as at \(0.5, /],
    [{ parameters: { diffusion: "if(z < 0.4, 1, 9)" }, mesh: cube(2) }, /jumps inside cells/],
    [{ method: "brinkman", parameters: { medium: "if(x < 0.4, 1, 9)" } }, /medium jumps inside cells/],
    [sceneIn("resonance"), /near resonance/],
    [{ ...sceneIn("resonance"), order: 1 }, /near resonance/],
    [{ order: 2, parameters: { reaction: "-3*pi^2" }, mesh: cube(3) }, /near resonance/],
    [sceneIn("narrow-load"), /not resolve f, whose peak at \(0.5, 0.5\)/],
    ...[`exp(-${d2}/0.005^2)`, `1 + 1e4*(${d2} < 1e-5)`, `1/(${d2} + 1e-6)^2`].map((f) => [load(f), /\(0.31, 0.77\)/]),
    [{ conditions: { top: { kind: "neumann", value: "exp(-((x - 0.31)/0.002)^2)" } } }, /flux on "top".*\(0.31, 1\)/],
    [sceneIn("kirsch-order4"), /chords seem to stand for a curve/],
    [{ order: 3, parameters: { edges: "straight" }, mesh: quad(3, "disc") }, /set edges to curved/],
  ])("case %# is warned of", async (scene, pattern) => expect(await warningsOf(scene)).toMatch(pattern));

  test.each([
    changed("convection-no-supg", { supg: "on", steps: 2 }),
    { ...sceneIn("cook-locking"), order: 2 },
    changed("cook-locking", { plane: "stress" }),
    { ...sceneIn("jump-unfitted"), mesh: quad(4) },
    changed("resonance", { reaction: "-30" }),
    ...[`exp(-${d2}/0.05^2)`, "1/sqrt(r)", "x < 0.3", "exp(-((x - 1.2)/0.005)^2)"].map(load),
    { ...sceneIn("kirsch-order4"), order: 2 },
    { order: 3, mesh: quad(3, "disc") },
  ])("sound case %# is not", async (scene) => expect(await warningsOf(scene)).toBe(""));

  test("warnings are notes too, and a drag skips them", async () => {
    const { notes, warnings } = await solve(sceneIn("resonance"));
    expect(notes).toEqual(warnings);
    for (const name of ["resonance", "exact-interface"])
      expect(await warningsOf(sceneIn(name), { fieldsOnly: true })).toBe("");
  });
});

test.each(methods)(
  "no example of $id warns or is nagged as it opens",
  { timeout: 120_000 },
  async ({ id, hasVolume }) => {
    for (const dimension of hasVolume ? [2, 3] : [2]) {
      const stock = dimension === 2 ? { family: "cvt", n: 16 } : { family: "cvt3d", n: 3 };
      for (const { id: example, mesh = stock } of (await loadMethod(id, dimension)).examples) {
        const { notes, warnings } = await solve({ method: id, example, mesh });
        expect(warnings, example).toEqual([]);
        expect(notes.join(), example).not.toMatch(/No example is named|not used|no effect/);
      }
    }
  },
);
