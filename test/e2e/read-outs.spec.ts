import { expect } from "@playwright/test";
import { test } from "./page";

const SCENE = { example: "none", order: 2, exact: { u: "x^2 + y" }, mesh: { family: "cvt", n: 6 } };
const valueOf = async (page, name) =>
  JSON.parse((await page.locator(`[data-read-out="${name}"]`).getAttribute("data-value")) ?? "null");
const expectValue = (page, name) => expect.poll(() => valueOf(page, name));

test("a probe, a line and a side are measured by pointing, and outlive a new mesh and a reload", async ({
  app,
  page,
}) => {
  await app.open(SCENE);
  await app.inspect("Results");
  await app.button("Measure").click();
  await app.click([0.5, 0.3]);
  await expectValue(page, "A").toBeCloseTo(0.55, 9);
  await expect(page.locator('[data-pin="A"]')).toHaveText("A = 0.55");

  await app.button("Plot along a line").click();
  await app.click([0, 0.5], [1, 0.5]);
  await expect(page.locator(".line-plot")).toContainText("exact u");
  const rows = String(await app.download("Save the plot's points")).split("\n");
  expect([rows[0], rows[1], rows.at(-1)]).toEqual(["x,u,exact u", "0,0.5,0.5", "1,1.5,1.5"]);

  await app.button("Measure on a side").click();
  await app.button("Mean").click();
  await app.click([1, 0.7]);
  await expectValue(page, "mean_right").toBeCloseTo(1.5, 9);

  await app.button("Squares").click();
  await app.expectFigure("cells").toBe(36);
  await page.reload();
  await app.solved();
  await app.inspect("Results");
  await expectValue(page, "A").toBeCloseTo(0.55, 9);
  expect(String(await app.download("Save the figures as CSV"))).toBe("name,value\nA,0.55\nmean_right,1.5");
});

test("a read-out's formula can be changed, a fault in it stops nothing else, and a study takes it", async ({
  app,
  page,
}) => {
  await app.open({ method: "elasticity", example: "cook", mesh: { family: "quad", n: 6 }, view: { field: "stress" } });
  await app.inspect("Results");
  await app.button("Add a read-out").click();
  await page.getByLabel("Over").selectOption("left");
  await app.button("Reaction").click();
  await expect.poll(async () => (await valueOf(page, "reaction_left"))?.[1]).toBeLessThan(0);
  const formula = page.getByLabel("Formula of reaction_left");
  await formula.fill("u[2] at [100, 60]");
  await formula.press("Enter");
  await expect(page.locator(".read-outs").getByRole("alert")).toContainText("outside the mesh");
  await app.solved();
  await formula.fill("u[2] at [48, 60]");
  await formula.press("Enter");
  await expectValue(page, "reaction_left").toBeGreaterThan(20);
  await app.inspect("Convergence");
  await page.locator(".study-controls select").selectOption("reaction_left");
  await expect(page.getByRole("region", { name: "Convergence table" })).toContainText("reaction_left");
});
