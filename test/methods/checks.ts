// The checks that every method shares: patch tests, rates and published tables.
import { expect } from "vitest";
import { solve } from "../../src/scene/solve";
import { study } from "../../src/scene/study";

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

const ALLOWED_RATIO = { digits: 1.02, factor: 2 };

/** Rows start with n. A column is an error's id, or "dofs", which must match exactly. */
export async function expectTable(scene, family, agreement, columns, rows) {
  for (const [n, ...figures] of rows) {
    const result = await solve({ ...scene, mesh: { ...scene.mesh, family, n } });
    for (const [i, id] of columns.entries()) {
      if (id === "dofs") expect(result.dofs).toBe(figures[i]);
      else {
        const ratio = Math.max(result.errors[id] / figures[i], figures[i] / result.errors[id]);
        expect(ratio, `${id} at n = ${n} is ${result.errors[id]}, against ${figures[i]}`).toBeLessThan(
          ALLOWED_RATIO[agreement],
        );
      }
    }
  }
}
