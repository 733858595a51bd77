import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { GROUND, linkTo, RAMP, test, VIRIDIS } from "./page";

test("it opens solved, fits a projector, and shows the field", async ({ app, page }) => {
  await app.open();
  expect(await app.figure("cells")).toBe(256);
  expect(await app.figure("h1")).toBeLessThan(0.05);
  await expect(page.getByText("Drag a vertex, or click a cell")).toBeVisible();
  await app.expectColour([0.3, 0.68], [253, 231, 37]);
  expect(
    await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]),
  ).toEqual([1280, 720]);
});

test("colours match the bar, and hovering reads the value", async ({ app, page }) => {
  await app.open(RAMP);
  await app.expectColour([0.25, 0.4], VIRIDIS.quarter);
  await app.expectColour([0.75, 0.4], VIRIDIS.threeQuarters);
  const bar = await page.locator(".ramp").boundingBox();
  await app.expectColour([0.5, 0.4], await app.colourOfPixel([bar.x + bar.width / 2, bar.y + bar.height / 2]));
  await page.mouse.move(...(await app.pixelOf(0.6, 0.4)));
  expect(Number(await page.locator(".readout b").innerText())).toBeCloseTo(0.6, 2);
});

test("the gradient, the exact solution and the error are fields, flat or lifted", async ({ app, page }) => {
  await app.open({ ...RAMP, exact: { u: "x^2" } });
  const top = async (field) => {
    await page.getByRole("button", { name: /^Field:/ }).click();
    await page.locator(`[data-field=${field}]`).click();
    return Number(await page.locator(".colour-bar").getAttribute("data-high"));
  };
  expect(await top("gradient")).toBeCloseTo(1.75, 5);
  await expect(page.locator("[data-glyphs=arrows]")).toBeVisible();
  expect((await top("error")) / Math.sqrt(0.25 ** 4 / 3)).toBeCloseTo(1, 1);
  expect(await top("exact")).toBe(1);
  await app.button("View").click();
  await page.getByLabel("Height").check();
  await page.keyboard.press("Escape");
  await app.expectColour([0.03, 0.97], GROUND);
});

test("a higher order lowers the error, and undo brings the lower one back", async ({ app, page }) => {
  await app.open({ order: 1, mesh: { family: "hexagon", n: 8 } });
  const coarse = await app.figure("h1");
  await app.button("3").click();
  await app.expectFigure("h1").toBeLessThan(coarse / 100);
  await page.keyboard.press("Control+z");
  await app.expectFigure("h1").toBe(coarse);
  await app.button("Redo").click();
  await app.expectFigure("h1").toBeLessThan(coarse / 100);
});

test("a typo is marked in place, and a formula that is not finite is named", async ({ app, page }) => {
  await app.open(RAMP);
  const formula = page.locator(".formula textarea").first();
  await formula.fill("x + sinn(y)");
  await expect(page.locator(".mistake mark")).toHaveText("sinn");
  await app.expectColour([0.5, 0.4], VIRIDIS.half);
  await formula.fill("1/(x - 0.4)");
  await expect(page.getByRole("alert")).toContainText("not finite at (0.4,");
  await expect(page.locator(".colour-bar")).toHaveCount(0);
  await app.button("Go back").click();
  await app.expectColour([0.5, 0.4], VIRIDIS.half);
});

test("own data give the membrane's known sag", async ({ app, page }) => {
  await app.open({ order: 3, mesh: { family: "quad", n: 8 } });
  await app.unfold("Change the data");
  await app.button("Own data").click();
  await expect
    .poll(async () => Number(await page.locator(".colour-bar").getAttribute("data-high")))
    .toBeCloseTo(0.0736714, 4);
});

test("a study plots its points with observed and proven rates, for two orders", async ({ app, page }) => {
  await app.open({ order: 1, mesh: { family: "quad", n: 8 } });
  await app.inspect("Convergence");
  await app.button("k=2").click();
  await expect(page.locator(".convergence[aria-busy=false] .curve")).toHaveCount(2);
  expect(await page.locator(".slope text").allTextContents()).toEqual(["1", "2"]);
  expect((await page.locator(".curve > text").allTextContents()).map(Number)).toEqual([
    expect.closeTo(1, 1),
    expect.closeTo(2, 1),
  ]);
  expect(await page.locator(".curve circle").count()).toBe(await page.locator("tbody tr:has(td)").count());
});

test("a long solve shows its progress, and Cancel ends its worker", async ({ app, page }) => {
  await app.open({ order: 4, mesh: { family: "cvt", n: 6 } });
  let closed = 0;
  for (const worker of page.workers()) worker.on("close", () => closed++);
  await page.getByLabel("Size, typed").fill("250");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await app.button("Cancel").click();
  await expect.poll(() => closed).toBe(1);
  expect(await app.figure("cells")).toBe(36);
  await app.button("1").click();
  await app.expectFigure("dofs").toBeLessThan(80);
});

test("the latest change wins over a solve in progress", async ({ app, page }) => {
  await app.open({ order: 4, mesh: { family: "quad", n: 2 } });
  for (const size of ["200", "150", "3"]) {
    await page.getByLabel("Size, typed").fill(size);
    await page.keyboard.press("Enter");
  }
  await app.expectFigure("cells").toBe(9);
});

test("a worker that dies is replaced, and the user is told", async ({ app, page }) => {
  await app.open(RAMP);
  await page.workers()[0].evaluate(() => void setTimeout(() => self.close()));
  await expect(page.getByRole("alert")).toContainText("worker stopped unexpectedly");
  await app.button("2").click();
  await app.expectFigure("dofs").toBe(81);
});

test("a scene comes back from its link, a reload and its file", async ({ app, page, context, browser }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open({ ...RAMP, exact: { u: "x + y^2/1000" } });
  await app.stroke([0.5, 0.5], [0.6, 0.55]);
  const [error, scene] = [await app.figure("h1"), await app.scene()];
  await app.button("Share").click();
  const other = await browser.newPage();
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect
    .poll(async () => Number(await other.locator("[data-figure=h1]").getAttribute("data-value")))
    .toBeCloseTo(error, 12);
  await other.close();

  await page.reload();
  expect(await app.scene()).toEqual(scene);
  await app.button("Hexagons").click();
  await app.expectFigure("cells").toBeGreaterThan(100);
  await app.drop({ "saved.json": JSON.stringify(scene) });
  await app.expectFigure("h1").toBeCloseTo(error, 12);
});

test("a broken link is named, and the scene survives", async ({ app, page }) => {
  await app.open(RAMP);
  for (const [link, cause] of [
    [linkTo(RAMP).slice(0, 30), "link is damaged"],
    [linkTo({ order: 9 }), "no order 9"],
  ]) {
    await page.goto(link);
    await expect(page.getByRole("alert")).toContainText(cause);
    expect(await app.figure("cells")).toBe(16);
  }
});

test("a lost WebGL context is replaced", async ({ app, page }) => {
  await app.open(RAMP);
  await app.expectColour([0.5, 0.4], VIRIDIS.half);
  const canvas = await page.locator("canvas").elementHandle();
  await canvas.evaluate((element) => element.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
  await expect.poll(() => canvas.evaluate((element) => element.isConnected)).toBe(false);
  await app.expectColour([0.5, 0.4], VIRIDIS.half);
});

test("without WebGL the page says so, and the figures still work", async ({ app, page }) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await app.open(RAMP);
  await expect(page.getByText("no WebGL")).toBeVisible();
  expect(await app.figure("dofs")).toBe(25);
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no serious violation in ${colorScheme}`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await app.open({ example: "variable-robin", mesh: { family: "cvt", n: 4 } });
    for (const heading of ["Change the data", "Domain", "Boundary", "Settings", "Stabilisation and variants"])
      await app.unfold(heading);
    const expectNoViolation = async (part) => {
      const axe = new AxeBuilder({ page });
      const { violations } = await (part ? axe.include(part) : axe).analyze();
      expect(
        violations
          .filter(({ impact }) => impact === "serious" || impact === "critical")
          .map(({ id, nodes }) => `${id} ${nodes[0].html}`),
      ).toEqual([]);
    };
    for (const [opener, ready, part] of [
      ["Convergence", "tbody td"],
      ["Mesh quality", ".histograms", ".inspector"],
      ["About", ".lesson", ".inspector"],
    ]) {
      await app.inspect(opener);
      await page.waitForSelector(ready);
      await expectNoViolation(part);
    }
    await app.button("All 21 families").click();
    await app.button("Edit cells").click();
    await page.waitForSelector(".thumbnails.list");
    await expectNoViolation();
    for (const [key, ready] of [
      ["?", ".help dl"],
      ["Control+k", "[cmdk-item]"],
    ]) {
      await page.keyboard.press(key);
      await page.waitForSelector(ready);
      await expectNoViolation("dialog");
      await page.keyboard.press("Escape");
      await expect(page.locator("dialog")).toHaveCount(0);
    }
    await app.button("Learn").click();
    await app.button("Add this scene").click();
    await page.waitForSelector(".slides li");
    await expectNoViolation("dialog");
    // This lesson starts with a comparison.
    await page.getByRole("button", { name: "Convergence How fast" }).click();
    await app.button("Present").click();
    await page.waitForSelector(".pane-title .muted");
    await expectNoViolation();
  });
}
