import { readdirSync, readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { PNG } from "pngjs";
import { families } from "../../src/mesh/plane/generate/generate";
import { linkTo, RAMP, test } from "./page";

/** The side of the square in view, measured by the coloured pixels on a line across it. */
async function sideOnShow(page) {
  const { x, y, width, height } = await page.locator(".surface").boundingBox();
  const { data } = PNG.sync.read(
    await page.screenshot({ clip: { x, y: y + height / 3, width, height: 1 }, scale: "css" }),
  );
  const coloured = Array.from({ length: data.length / 4 }, (_, i) => [...data.subarray(4 * i, 4 * i + 3)]).map(
    (colour) => Math.max(...colour) - Math.min(...colour) > 20,
  );
  return coloured.lastIndexOf(true) - coloured.indexOf(true) + 1;
}

async function search(page, query) {
  await expect(page.locator("dialog")).toHaveCount(0);
  await page.keyboard.press("Control+k");
  await page.getByRole("combobox", { name: "Search" }).fill(query);
  await expect(page.locator("[cmdk-root]")).toHaveAttribute("aria-busy", "false");
  return page.getByRole("dialog").getByRole("option");
}

test("the first visit says what this is with at most 45 controls, and an open cell leaves 480 px", async ({
  app,
  page,
}) => {
  await app.open();
  await expect(page.getByRole("region", { name: "Welcome" })).toContainText("virtual element method");
  const controls = page.locator(":is(button:enabled, input, select, textarea, summary, a[href]):not(.skip):visible");
  expect(await controls.count()).toBeLessThanOrEqual(45);
  expect(await page.locator(".panel").evaluate((panel) => panel.scrollHeight - panel.clientHeight)).toBe(0);
  await app.open(RAMP);
  await app.click([0.4, 0.4]);
  await expect(page.locator('[data-point="cell-virtual"]')).toBeInViewport();
  await expect.poll(() => sideOnShow(page)).toBeGreaterThanOrEqual(480);
});

test("arrow keys step through every family, and the solution follows", async ({ app, page }) => {
  await app.open({ ...RAMP, mesh: { family: "quad", n: 3 } });
  await app.button("Squares").press("ArrowRight");
  await expect(app.button("Triangles")).toBeFocused();
  await app.expectFigure("cells").toBe(18);
  await app.button("All 21 families").click();
  const chosen = page.locator(".list .thumbnail[aria-pressed=true]");
  await app.button("Relaxed Voronoi").click();
  const seen = new Set();
  for (let step = 1; step < families.length; step++) {
    seen.add(await chosen.getAttribute("aria-label"));
    await expect(chosen).toBeFocused();
    await page.keyboard.press("ArrowDown");
  }
  expect(seen.add(await chosen.getAttribute("aria-label")).size).toBe(families.length);
  await app.button("Back to the panel").click();
  await expect(app.button("All 21 families")).toBeFocused();
});

test("Search finds by name and by plain words, and runs what it finds", async ({ app, page }) => {
  await app.open(RAMP);
  for (const [query, found] of [
    ["heat", /Poisson/],
    ["locking", /Lesson$/],
    ["export", /\.png/],
  ]) {
    await expect((await search(page, query)).filter({ hasText: found }).first()).toBeVisible();
    await page.keyboard.press("Escape");
  }
  for (const [query, expectation] of [
    ["triangles", () => app.expectFigure("cells").toBe(32)],
    ["cook membrane example", () => expect(page.getByLabel("Title of the scene")).toHaveValue(/Cook/)],
    ["sparsity", () => expect(page.locator(".matrix-tab")).toBeVisible()],
    ["help", () => expect(page.getByRole("dialog", { name: "Using Tessera" })).toContainText("F6")],
  ]) {
    await search(page, query);
    await page.keyboard.press("Enter");
    await expectation();
  }
});

test("a title is text, outlives another example and a reload, and is undone", async ({ app, page }) => {
  await app.open();
  const title = page.getByLabel("Title of the scene");
  await expect(title).toHaveValue("Hills and a hollow");
  await title.fill("<b>Week 3</b>");
  await title.press("Enter");
  await app.button("Undo").click();
  await expect(title).toHaveValue("Hills and a hollow");
  await app.button("Redo").click();
  await page.getByLabel("Example").selectOption("reentrant");
  await page.reload();
  expect(await app.scene()).toMatchObject({ title: "<b>Week 3</b>", example: "reentrant" });
  await expect(page).toHaveTitle("<b>Week 3</b> · Tessera");
});

test("F6 goes round the regions, the inspector is resized, the panel hides, and Fit fits", async ({ app, page }) => {
  await app.open(RAMP);
  for (const region of [".header", ".panel", ".surface", ".inspector"]) {
    await page.keyboard.press("F6");
    await expect(page.locator(region)).toBeFocused();
  }
  for (const key of ["Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator(".convergence")).toBeVisible();
  const width = async (part) => (await page.locator(part).boundingBox()).width;
  await page.getByRole("separator").press("ArrowLeft");
  expect(await width(".inspector")).toBe(420);
  await page.mouse.move(860, 400);
  await page.mouse.down();
  await page.mouse.move(760, 400, { steps: 2 });
  await page.mouse.up();
  expect(Math.abs((await width(".inspector")) - 520)).toBeLessThan(3);
  await app.button("Fill the window").click();
  expect(await width(".inspector")).toBe(1280);
  await app.button("Close the inspector").click();
  await page.locator(".panel").hover();
  await app.button("Hide the panel").click();
  expect(await width("main")).toBeGreaterThan(1200);
  await app.button("Show the panel").click();
  await page.mouse.move(...(await app.pixelOf(0.4, 0.4)));
  await page.mouse.wheel(0, 400);
  await expect.poll(() => sideOnShow(page)).toBeLessThan(400);
  await app.button("Fit the view").click();
  await expect.poll(() => sideOnShow(page)).toBeGreaterThan(480);
});

test("in Present every control that a step mentions is in view", async ({ app, page }) => {
  const course = readdirSync("lessons").map((name) => JSON.parse(readFileSync(`lessons/${name}`, "utf8")));
  const steps = course.flatMap((lesson) => lesson.steps).filter(({ controls }) => controls);
  const names = new Set(steps.flatMap(({ controls }) => controls));
  expect(names).toContain("order");
  // These lie in folds, in closed groups of tools and in closed groups of tabs.
  const controls = [...names, "formula", "scale", "domains", "adapt", "compare", "tab-sweep"];
  await app.open(RAMP);
  await app.button("Present").click();
  const lesson = {
    lesson: 1,
    title: "Mine",
    steps: controls.map((name) => ({ text: name, scene: RAMP, point: "status", controls: [name] })),
  };
  await app.drop({ "lesson.json": JSON.stringify(lesson) });
  for (const name of controls) {
    await expect(page.locator(".lesson-words")).toHaveText(name);
    await expect(page.locator(`[data-point~="${name}"]`).first(), name).toBeInViewport({ ratio: 0.9 });
    await expect(page.locator(".method-picker")).toBeHidden();
    await page.keyboard.press("PageDown");
  }
});

test("?embed is bare, and ?embed=controls has the panel, the tools and the inspector", async ({ app, page }) => {
  for (const [query, visible] of [
    ["?embed", false],
    ["?embed=controls", true],
  ]) {
    await page.goto(query + linkTo(RAMP));
    await app.expectFigure("cells").toBe(16);
    for (const name of ["Hexagons", "Edit cells", "Studies"]) await expect(app.button(name)).toBeVisible({ visible });
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

  test("the square keeps 340 px with nothing over it, whatever the sheet holds", async ({ app, page }) => {
    const expectClearPicture = async () => {
      await expect.poll(() => sideOnShow(page)).toBeGreaterThanOrEqual(340);
      const [[left, top], [right, bottom]] = [await app.pixelOf(0, 1), await app.pixelOf(1, 0)];
      for (const part of await page
        .locator(":is(.welcome, .legend, .colour-bar, .panel, .inspector, .toolbar):visible")
        .all()) {
        const { x, y, width, height } = await part.boundingBox();
        expect(x >= right || x + width <= left || y >= bottom || y + height <= top).toBe(true);
      }
    };
    await app.open();
    await expectClearPicture();
    await app.open({ ...RAMP, conditions: { top: { kind: "neumann" } } });
    await app.button("Problem").tap();
    await expectClearPicture();
    await page.touchscreen.tap(...(await app.pixelOf(0.4, 0.4)));
    await expect(page.locator(".microscope")).toBeVisible();
    await expectClearPicture();
    const { violations } = await new AxeBuilder({ page }).analyze();
    expect(
      violations
        .filter(({ impact }) => ["serious", "critical"].includes(impact))
        .map(({ id, nodes }) => `${id} ${nodes[0].html}`),
    ).toEqual([]);
  });

  test("a lesson brings its control out of the sheet", async ({ app, page }) => {
    await app.open();
    await app.button("Take the tour").tap();
    await app.button("Next").tap();
    await expect(page.locator('[data-pointed][data-point="families"]')).toBeInViewport({ ratio: 1 });
    await app.button("Squares").tap();
    await expect(app.button("Squares")).toHaveAttribute("aria-pressed", "true");
  });
});
