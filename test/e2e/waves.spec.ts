import { expect } from "@playwright/test";
import { test } from "./page";

const SOURCE = { method: "helmholtz-exterior", example: "annulus", mesh: { family: "quad", n: 3 } };

test.use({ reducedMotion: "reduce" });

test("a wave goes on beyond the mesh, and moves on request without being solved again", async ({ app, page }) => {
  await app.open(SOURCE);
  const beyond = await app.pixelOf(-0.1, 0.5);
  await page.mouse.move(...beyond);
  const readout = page.locator(".readout");
  const [re, im, x, y] = (await readout.innerText())
    .replaceAll(/−\s*/g, "-")
    .match(/-?\d[\d.]*(e-?\d+)?/g)
    .map(Number);
  // Far from the source, |i H₀(r) / 4| tends to 1 / √(8πr).
  expect(Math.hypot(x, y)).toBeGreaterThan(2.5);
  expect(Math.hypot(re, im) * Math.sqrt(8 * Math.PI * Math.hypot(x, y))).toBeCloseTo(1, 1);

  const figures = await page.locator(".status").innerText();
  await app.button("Play the wave").click();
  const first = await app.colourOfPixel(beyond);
  await expect.poll(async () => Math.abs((await app.colourOfPixel(beyond))[0] - first[0])).toBeGreaterThan(30);
  await app.button("Pause the wave").click();
  expect(await page.locator(".status").innerText()).toBe(figures);
});

test("a drawn scatterer is surrounded, and too short a wave is warned of", async ({ app, page }) => {
  await app.open({ method: "helmholtz-exterior", parameters: { kappa: 2 }, mesh: { family: "cvt", n: 4 } });
  const before = await app.figure("dofs");
  await app.tool("Draw a polygon");
  await app.click([0.3, 0.35], [0.7, 0.4], [0.5, 0.7]);
  await page.keyboard.press("Enter");
  await app.expectFigure("dofs").not.toBe(before);
  await expect(page.locator(".obstacle")).toBeVisible();
  await expect(page.locator(".message.warning")).toHaveCount(0);
  await page.getByLabel(/^Wave number.*typed/).fill("18");
  await page.keyboard.press("Enter");
  await expect(page.locator(".message.warning").first()).toContainText("too coarse");
});
