// The checks that every method shares: patch tests, rates and published tables.
import { expect } from "vitest";
import { InputError } from "../../src/base/errors";
import { solve } from "../../src/scene/solve";
import { study } from "../../src/studies/study";
import { loadPaper } from "../../src/studies/verification/catalogue";
import { titleOf } from "../../src/studies/verification/paper";
import { rowsOf } from "../../src/studies/verification/rows";

/** Small meshes with non-convex cells, hanging nodes and short edges. */
export const AWKWARD_MESHES = ["voronoi", "nonconvex", "quadtree", "kangaroo"].map((family) => ({ family, n: 3 }));

/** The same in space. The extruded quadtree has hanging nodes. */
export const AWKWARD_VOLUMES = [
  ...["voronoi3d", "nonconvex3d", "distorted-cube"].map((family) => ({ family, n: 2 })),
  { family: "prism", n: 1, base: { family: "quadtree", n: 2 } },
];

export async function expectExact(scene, errors, tolerance = 1e-9) {
  const result = await solve(scene);
  for (const id of errors) expect(result.errors[id], id).toBeLessThan(tolerance);
  return result;
}

/** A rate that is too high fails too, as it shows that the test measures something else. */
export async function expectRates(scene, family, sizes, rates, { below = 0.2, above = 0.4 } = {}) {
  const result = await study({ ...scene, mesh: { ...scene.mesh, family, n: sizes[0] } }, sizes);
  for (const [id, rate] of Object.entries(rates)) {
    expect(result.rates[id], `rate of ${id}`).toBeGreaterThan(rate - below);
    expect(result.rates[id], `rate of ${id}`).toBeLessThan(rate + above);
  }
  return result;
}

/** `share` is how far the larger of the two may exceed the smaller: 0.001 is 0.1%. */
function expectFigure({ dofs, errors }, n, id, figure, share) {
  if (id === "dofs") return expect(dofs).toBe(figure);
  const ratio = Math.max(errors[id] / figure, figure / errors[id]);
  expect(Math.abs(ratio - 1), `${id} at n = ${n} is ${errors[id]}, against ${figure}`).toBeLessThan(share);
}

/** Rows start with n. A column is an error's id, or "dofs", which must match exactly. `within` is what the docs claim. */
export async function expectTable(scene, family, { within }, columns, rows) {
  for (const [n, ...figures] of rows) {
    const result = await solve({ ...scene, mesh: { ...scene.mesh, family, n } });
    for (const [i, id] of columns.entries()) expectFigure(result, n, id, figures[i], within);
  }
}

/** The rows of these sizes in the one table of the method's paper whose title starts so. */
export async function publishedRows(method, title, sizes) {
  const tables = (await loadPaper(method)).tables.filter((table) => titleOf(table).startsWith(title));
  expect(tables, title).toHaveLength(1);
  const rows = rowsOf(method, tables[0]).filter(({ n }) => sizes.includes(n));
  expect(rows.map(({ n }) => n)).toEqual(sizes);
  return rows;
}

const SHARES = { within2Percent: 0.02, withinFactor2: 1 };

/** Each of `within2Percent` and `withinFactor2` lists the columns that must agree so. Returns the results. */
export async function expectPublished(method, title, sizes, columnsByAgreement) {
  const results = [];
  for (const { n, scene, printed } of await publishedRows(method, title, sizes)) {
    const result = await solve(scene);
    for (const [agreement, columns] of Object.entries(columnsByAgreement))
      for (const id of columns) expectFigure(result, n, id, printed[id], SHARES[agreement]);
    results.push(result);
  }
  return results;
}

export async function expectSound(scene) {
  const { errors, checks } = await solve(scene);
  const name = JSON.stringify(scene);
  expect(Object.values(errors).every(Number.isFinite), name).toBe(true);
  for (const [id, value] of Object.entries(checks)) expect(Math.abs(value), `${id} of ${name}`).toBeLessThan(1e-7);
}

/** Whether the scene is refused. A refusal is one sentence with a remedy, and does not fall back on calling the matrix singular. */
export async function isClearlyRefused(scene) {
  try {
    await expectSound(scene);
    return false;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message, JSON.stringify(scene)).toMatch(/^[A-Z][^\n]*(: | must )[^\n]*\.$/);
    expect(error.message, JSON.stringify(scene)).not.toMatch(/NaN|undefined|singular/);
    return true;
  }
}
