import { expect, test } from "vitest";
import { scaleFor } from "../../src/app/kit/viewport/display";
import { quantityOf } from "../../src/app/kit/viewport/shared-range";
import { loadMethod } from "../../src/methods/registry";

test("a locked scale gives the extremes that lie beyond it", () => {
  expect(scaleFor([-2, 3], [0, 1])).toMatchObject({ range: [0, 1], below: -2, above: 3 });
  expect(scaleFor([0.2, 1.0001], [0, 1])).toEqual({ palette: "viridis", range: [0, 1] });
});

test("only like fields share a scale", async () => {
  const quantity = async (id, label) =>
    quantityOf((await loadMethod(id)).fields.find((field) => field.label.startsWith(label)));
  expect(await quantity("elasticity", "Displacement")).toBe(await quantity("elasticity-pseudostress", "Displacement"));
  expect(await quantity("poisson", "Solution")).toBe(await quantity("poisson", "Exact"));
  expect(await quantity("poisson", "Solution")).not.toBe(await quantity("darcy-mixed", "Pressure"));
  expect(await quantity("elasticity", "Displacement")).not.toBe(await quantity("stokes-nonconforming", "Velocity"));
});

test("a signed field is centred on zero, unless another map is chosen or it only undershoots", () => {
  expect(scaleFor([-1, 4])).toEqual({ palette: "diverging", range: [-4, 4] });
  expect(scaleFor([-1, 4], undefined, "grey")).toEqual({ palette: "grey", range: [-1, 4] });
  expect(scaleFor([-1, 4], undefined, undefined, 3)).toEqual({ palette: "viridis", range: [-1, 4] });
  expect(scaleFor([1, 4], undefined, "diverging")).toEqual({ palette: "diverging", range: [-4, 4] });
});
