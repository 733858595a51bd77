import { expect } from "@playwright/test";
import { PNG } from "pngjs";
import { methods } from "../../src/methods/registry";
import { RAMP, test, VIRIDIS } from "./page";

const distance = (colour, other) => Math.max(...colour.map((level, i) => Math.abs(level - other[i])));

test("two scenes share a colour scale, a camera and a plot, and can change sides", async ({ app, page }) => {
  await app.open({ ...RAMP, exact: { u: "2*x" }, beside: { ...RAMP, view: undefined, order: 2 } });
  const middle = async (side) => {
    const { x, y, width, height } = await page.locator(".surface").nth(side).boundingBox();
    return [x + width / 2, y + (height - 48) / 2];
  };
  const expectMiddle = (side, colour) =>
    expect.poll(async () => distance(await app.colourOfPixel(await middle(side)), colour)).toBeLessThan(6);
  await expect(page.locator(".pane-title b")).toHaveText(["order 2", "order 1"]);
  await expectMiddle(0, VIRIDIS.quarter);
  await expectMiddle(1, VIRIDIS.half);

  // A quarter of the square's side to the left brings x = 3/4 to the middle of both.
  const { width } = await page.locator(".surface").first().boundingBox();
  const [x, y] = await middle(0);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - (width - 2 * Math.min(44, width / 16)) / 4, y, { steps: 2 });
  await page.mouse.up();
  await page.mouse.move(0, 0);
  await expectMiddle(1, VIRIDIS.threeQuarters);

  await app.inspect("Convergence");
  await expect(page.locator(".line-plot figcaption span")).toHaveText(["right: order 1", "left: order 2"]);
  await app.button("Swap the sides").click();
  await expect(page.locator(".pane-title b")).toHaveText(["order 1", "order 2"]);
  expect(await app.scene()).toMatchObject({ order: 2, beside: { order: 1 } });
  await app.button("Compare").click();
  await expect(page.locator(".surface")).toHaveCount(1);
});

test("the view is saved as a large PNG in its true colours, and a plot and the mesh as SVG", async ({ app, page }) => {
  await app.open(RAMP);
  await app.expectColour([0.5, 0.5], VIRIDIS.half);
  const png = PNG.sync.read(await app.export(/^View, for slides/));
  expect(png.width).toBe(3600);
  const box = await page.locator(".surface").boundingBox();
  const colourAt = ([x, y]) => {
    const [column, row] = [x - box.x, y - box.y].map((at) => Math.round((at * png.width) / box.width));
    return [...png.data.subarray(4 * (row * png.width + column)).subarray(0, 3)];
  };
  expect(distance(colourAt(await app.pixelOf(0.75, 0.5)), VIRIDIS.threeQuarters)).toBeLessThan(5);
  const bar = await page.locator(".ramp").boundingBox();
  expect(distance(colourAt([bar.x + bar.width / 2, bar.y + bar.height / 2]), VIRIDIS.half)).toBeLessThan(5);
  expect(String(await app.export(/^Drawing of the mesh/)).match(/M[\d. ]+L/g)).toHaveLength(40);

  await app.open({ order: 1, mesh: { family: "quad", n: 4 } });
  await app.inspect("Convergence");
  await expect(page.locator(".curve > text")).toHaveText(/^(1.00|0.99)$/);
  const svg = String(await app.download("Save the plot as SVG"));
  expect(svg).toMatch(/<polyline[^>]* stroke="rgb\(53, 86, 212\)"/);
  expect(svg).toContain(">mean cell size h</text>");
  expect(svg).not.toMatch(/class=|var\(/);
});

test("the shoot-out ranks the families and a drawn mesh, and a row opens its mesh", async ({ app, page }) => {
  await app.open({ order: 1, mesh: { family: "quad", n: 8 } });
  await page.keyboard.press("r");
  await app.click([0.45, 0.45]);
  await app.expectFigure("cells").toBe(67);
  await app.inspect("Shoot-out");
  const rows = page.locator(".shoot-out li");
  await expect(rows).toHaveCount(22);
  const errors = await rows.locator("b").evaluateAll((all) => all.map((cell) => Number(cell.dataset.value)));
  expect(errors).toEqual(errors.toSorted((a, b) => a - b));
  await expect(rows.filter({ hasText: "Your mesh" }).locator("b")).toHaveAttribute(
    "data-value",
    String(await app.figure("h1")),
  );
  await rows.filter({ hasText: "Kangaroos" }).click();
  expect((await app.scene()).mesh.family).toBe("kangaroo");
});

test("the gallery pictures every method and showpiece, and one click solves it", async ({ app, page }) => {
  await app.open();
  await app.button("Gallery").click();
  await expect(page.getByRole("button", { name: /^Reproduce the paper/ })).toHaveCount(methods.length);
  await expect(page.locator(".exhibit img")).toHaveCount(await page.locator(".exhibit").count(), { timeout: 100_000 });
  await page.getByRole("button", { name: /^Kangaroos Cells/ }).click();
  await app.expectFigure("cells").toBe(25);
});
