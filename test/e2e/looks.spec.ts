import { expect } from "@playwright/test";
import { PNG } from "pngjs";
import { RAMP, test } from "./page";

const COOK = { method: "elasticity", example: "cook", order: 1, mesh: { family: "quad", n: 4 } };
const brightness = ([red, green, blue]) => 0.3 * red + 0.6 * green + 0.1 * blue;

test("the load on Cook's membrane is stated, drawn, and can be changed", async ({ app, page }) => {
  await app.open(COOK);
  await expect(page.getByText("Traction (0, 1/16) on right; fixed on left; free on the rest")).toBeVisible();
  await expect(page.locator('.side[data-part="left"]')).toHaveAttribute("data-symbol", "fixed");
  await expect(page.locator('.side[data-symbol="load"]')).toHaveAttribute("data-part", "right");
  const deflection = await app.figure("max-deflection");
  await app.unfold("Boundary");
  const value = page.getByRole("textbox", { name: "Value on right" });
  await expect(value).toHaveValue("0; 1/16");
  await value.fill("0; 1/8");
  await app.expectFigure("max-deflection").toBeCloseTo(2 * deflection, 6);
});

test("side values under an exact solution are shown as derived", async ({ app, page }) => {
  await app.open({ ...RAMP, conditions: { right: { kind: "neumann" } } });
  await app.unfold("Boundary");
  await expect(page.locator(".condition .derived > :last-child")).toHaveText(
    ["0 to 1", "0", "1", "0 to 1"].map((range) => `${range} (derived)`),
  );
});

test("View sets the colour map, the axes and the theme, and edges show on the darkest colour", async ({
  app,
  page,
}) => {
  await app.open({ ...RAMP, view: { contours: false, range: [2, 3] } });
  await app.expectColour([0.4, 0.4], [68, 1, 84]);
  const [x, y] = await app.pixelOf(0.5, 0.4);
  const across = [];
  for (const shift of [-1, 0, 1]) across.push(brightness(await app.colourOfPixel([x + shift, y])));
  expect(Math.max(...across)).toBeGreaterThan(brightness([68, 1, 84]) + 20);

  await app.button("View").click();
  await app.button("Inferno").click();
  await page.getByRole("checkbox", { name: "Axes" }).check();
  await app.button("Dark").click();
  await page.keyboard.press("Escape");
  await app.expectColour([0.4, 0.4], [0, 0, 4]);
  await expect(page.locator('[data-axis="x"] text')).toContainText(["0", "0.4", "1", "x"]);
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(26, 28, 33)");
});

test("the pointwise error is centred on zero, and the PNG names it", async ({ app, page }) => {
  await app.open({ order: 2, mesh: { family: "quad", n: 4 } });
  await page.getByRole("button", { name: /^Field:/ }).click();
  await app.button("Pointwise error").click();
  await expect(page.locator(".ramp")).toHaveAttribute("data-palette", "diverging");
  const { low, high } = await page.locator(".colour-bar").evaluate((bar) => ({ ...bar.dataset }));
  expect(Number(low)).toBe(-high);

  const png = PNG.sync.read(await app.export(/^View, for/));
  const [frame, title] = [await page.locator(".panes").boundingBox(), await page.locator(".ramp-title").boundingBox()];
  const scale = png.width / frame.width;
  const row = Math.round(scale * (title.y + title.height / 2 - frame.y));
  const inked = Array.from(
    { length: scale * title.width },
    (_, k) => row * png.width + Math.round(scale * (title.x - frame.x)) + k,
  ).filter((pixel) => png.data[4 * pixel] < 100);
  expect(inked.length).toBeGreaterThan(0.15 * scale * title.width);
});

test("in the lesson on locking Poisson's ratio moves on both sides", async ({ app, page }) => {
  await page.goto("#lesson=locking");
  await expect(page.locator(".pane-title [data-value]")).toHaveCount(2);
  const ratio = page.locator('[data-point="nu"]').getByRole("textbox").first();
  await ratio.fill("0.4999");
  await ratio.press("Enter");
  await app.expectFigure("max-deflection").toBeCloseTo(5.37, 1);
  await expect
    .poll(async () => Number(await page.locator('[data-side="beside"] [data-value]').getAttribute("data-value")))
    .toBeCloseTo(19.4, 1);
});

test("the gallery's pictures and the typefaces come with the site", async ({ app, page }) => {
  await app.open(RAMP);
  await app.button("Gallery").first().click();
  const pictures = page.locator(".exhibit img");
  await expect(pictures.first()).toBeVisible();
  await expect.poll(() => pictures.evaluateAll((all) => all.filter((image) => !image.naturalWidth).length)).toBe(0);
  const loaded = await page.evaluate(() =>
    [...document.fonts].filter((face) => face.status === "loaded").map((face) => face.family),
  );
  expect(loaded).toContain("Inter");
});
