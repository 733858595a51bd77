import { expect } from "@playwright/test";
import { IS_THOROUGH } from "../thorough";
import { BUILT_IN_METHODS, test } from "./page";

const topOfScale = async (page) => Number(await page.locator(".colour-bar").getAttribute("data-high"));

// The gallery's test draws them all, so every fourth will do here.
test("methods open solved from the picker, with a typeset lesson", async ({ app, page }) => {
  test.slow();
  await app.open({ mesh: { family: "quad", n: 2 } });
  await app.inspect("About");
  const picker = page.getByRole("button", { name: /^Method:/ });
  await picker.click();
  const titles = await page.locator(BUILT_IN_METHODS).evaluateAll((items) => items.map((item) => item.ariaLabel));
  await page.keyboard.press("Escape");
  expect(titles.length).toBeGreaterThan(20);
  for (const title of titles.filter((_, i) => IS_THOROUGH || i % 4 === 3)) {
    await picker.click();
    await app.button(title).click();
    await expect(picker).toHaveText(title);
    await app.expectFigure("dofs").toBeGreaterThan(50);
    expect(await topOfScale(page)).toBeGreaterThan(0);
    await expect(page.locator(".lesson .katex").first()).toBeVisible();
    await expect(page.locator(".katex-error")).toHaveCount(0);
  }
});

test("the timeline scrubs and plays time steps on one colour scale", async ({ app, page }) => {
  await app.open({ method: "stokes-unsteady", example: "growing-vortex", mesh: { family: "quad", n: 6 } });
  await expect(page.locator("[data-glyphs=streamlines]")).toBeVisible();
  await page.mouse.move(...(await app.pixelOf(0.5, 0.25)));
  const speed = async () => Number(await page.locator(".readout b").innerText());
  const [last, top] = [await speed(), await topOfScale(page)];
  await page.getByLabel("Timeline").fill("0");
  // The flow grows like 1 + t.
  await expect.poll(async () => (await speed()) / last).toBeCloseTo(0.5, 1);
  expect(await topOfScale(page)).toBe(top);
  await app.button("Play").click();
  await expect(page.locator(".timeline span")).toHaveText("t = 1");
});

test("an iteration shows its residuals, its checks and its contact set", async ({ app, page }) => {
  await app.open({ method: "contact-mixed", example: "hertz", mesh: { family: "half-disc", n: 6 } });
  await app.inspect("Results");
  await expect(page.locator(".line-plot", { hasText: "Iteration" })).toBeVisible();
  await expect(
    page
      .locator(".line-plot", { hasText: /pressure/i })
      .first()
      .locator(".curve"),
  ).toHaveCount(2);
  await expect(page.locator(".legend .dot").first()).toBeVisible();
  expect(await app.figure("feasibility")).toBeLessThan(1e-10);
});

test("adaptive steps refine the corner and are plotted beside uniform ones", async ({ app, page }) => {
  await app.open({ example: "reentrant", order: 1, mesh: { family: "quad", n: 2 } });
  const coarse = await app.figure("h1");
  await app.unfold("Settings");
  await page.getByLabel("Adaptive steps, typed").fill("8");
  await page.keyboard.press("Enter");
  await app.expectFigure("h1").toBeLessThan(coarse / 3);
  await expect(page.getByLabel("Timeline")).toHaveAttribute("max", "8");
  await app.inspect("Results");
  await expect(page.locator(".line-plot .curve")).toHaveCount(2);
});

test("a load is dragged over a plate", async ({ app, page }) => {
  await app.open({ method: "polyharmonic-conforming", example: "moving-load", mesh: { family: "quad", n: 10 } });
  const before = await topOfScale(page);
  const handle = await page.locator(".handle circle").boundingBox();
  await page.mouse.move(handle.x + 9, handle.y + 9);
  await page.mouse.down();
  await page.mouse.move(handle.x - 90, handle.y, { steps: 3 });
  await page.mouse.up();
  await expect.poll(() => topOfScale(page)).not.toBe(before);
  expect((await app.scene()).parameters).toHaveProperty("load-x");
});

test("a contact law is edited as a graph", async ({ app, page }) => {
  await app.open({ method: "hemivariational", mesh: { family: "quad", n: 6 } });
  const energy = async () => (await app.solved(), page.locator(".status b").first().innerText());
  const before = await energy();
  const point = await page.locator(".graph circle").nth(2).boundingBox();
  await page.mouse.move(point.x + 5, point.y + 5);
  await page.mouse.down();
  await page.mouse.move(point.x + 5, point.y - 30, { steps: 3 });
  await page.mouse.up();
  await expect.poll(energy).not.toBe(before);
});

test("cells are painted porous", async ({ app }) => {
  await app.open({ method: "stokes-darcy", mesh: { family: "quad", n: 8 } });
  const before = await app.figure("dofs");
  await app.tool("Paint regions");
  await app.stroke([0.44, 0.06], [0.44, 0.94]);
  // A column of nine vertices goes from three unknowns each to one.
  await app.expectFigure("dofs").toBe(before - 18);
});
