import { expect, test } from "vitest";
import { toExplicit } from "../../src/mesh/plane/explicit";
import { solve } from "../../src/scene/solve";
import { study } from "../../src/studies/study";
import { brokenGradient, Reference } from "../../src/vem/measure/reference";

const sineLoad = { data: { f: "2*pi^2*sin(pi*x)*sin(pi*y)" }, order: 2 };

test.each(["quad", "cvt", "nonconvex"])("errors against a fine %s mesh are close to the true ones", async (family) => {
  const mesh = { family, n: 3 };
  const seen = [];
  const fine = await study({ ...sineLoad, mesh }, [3, 7], { onRow: (row) => seen.push(row) });
  const exact = await study({ order: 2, mesh }, [3, 7]);
  expect(seen).toEqual(fine.rows);
  expect(fine.rows.map((row) => row.reference)).toEqual([28, 28]);
  for (const id of ["h1", "l2"]) {
    for (const i of [0, 1]) expect(fine.rows[i].errors[id] / exact.rows[i].errors[id]).toBeCloseTo(1, 1);
    expect(fine.rates[id]).toBeCloseTo(exact.rates[id], 1);
  }
});

test("distances and gradients are exact on meshes that are not nested", async () => {
  const coarse = await solve({ order: 2, exact: { u: "x*y" }, mesh: { family: "kangaroo", n: 3 } });
  const fine = await solve({ order: 3, exact: { u: "x*y + x^3" }, mesh: { family: "voronoi", n: 7 } });
  const pair = [coarse.fields.u, fine.fields.u];
  const reference = new Reference(fine.mesh, fine.fields);
  const [l2, h1] = reference.distances(coarse.mesh, [pair, pair.map(brokenGradient)]);
  expect(l2).toBeCloseTo(Math.sqrt(1 / 7), 10);
  expect(h1).toBeCloseTo(Math.sqrt(9 / 5), 10);
  expect(reference.valuesAt(fine.fields.u, [1.01, 0.5])[0]).toBeCloseTo(0.505 + 1.01 ** 3, 9);
});

test("a drawn mesh is compared with its own refinement", async () => {
  const { mesh } = await solve({ mesh: { family: "cvt", n: 3 } });
  const { rows, rates } = await study({ ...sineLoad, order: 1, mesh: toExplicit(mesh) }, [2, 4]);
  expect(rows[0].reference).toBe(16);
  expect(rates.h1).toBeCloseTo(1, 0);
});

test("a row that is the reference has no errors, and a coarser reference is refused", async () => {
  const scene = { ...sineLoad, mesh: { family: "quad", n: 2 } };
  const { rows, rates } = await study(scene, [2, 4, 16], { reference: 16 });
  expect(rows[2].errors.h1).toBeUndefined();
  expect(rates.h1).toBeGreaterThan(1.5);
  await expect(study(scene, [2, 4], { reference: 3 })).rejects.toThrow(/at least as fine/);
});

test("a mixed method's errors take its own names, on two bodies with a curved side", async () => {
  const { rates } = await study({ method: "contact-mixed", mesh: { family: "half-disc", n: 4 } }, [3, 6]);
  for (const id of ["displacement-h1", "pressure-l2", "stress-l2"]) expect(rates[id], id).toBeGreaterThan(0.8);
});
