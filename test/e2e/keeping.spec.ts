import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { linkTo, Playground, RAMP, test, VIRIDIS } from "./page";

const squares = (n) => ({ ...RAMP, mesh: { family: "quad", n } });

test("each tab keeps its scene and adds to the slides, and Open lists the scene that a link replaced", async ({
  app,
  page,
  context,
}) => {
  await app.open(squares(2));
  await app.button("2").click();
  await app.expectFigure("dofs").toBe(25);
  const other = new Playground(await context.newPage());
  await other.open(squares(3));
  for (const [i, tab] of [page, other.page, page].entries()) {
    await tab.keyboard.press("n");
    await expect(tab.getByText(`Saved as slide ${i + 1}.`)).toBeVisible();
  }
  await other.page.close();
  await page.reload();
  await app.expectFigure("dofs").toBe(25);
  await page.goto(linkTo(squares(5)));
  await app.expectFigure("cells").toBe(25);
  await page.reload();
  await app.button("File").click();
  await page.getByRole("button", { name: /quad:2/ }).click();
  await app.expectFigure("cells").toBe(4);
  await app.expectFigure("dofs").toBe(25);
  await app.button("Learn").click();
  await app.button("Remove slide 1").click();
  await app.button("Undo the removal").click();
  await expect(page.locator(".slides li")).toHaveCount(3);
});

test("the zoom comes back from a reload and a file, and outlasts Undo", async ({ app, page }) => {
  await app.open(RAMP);
  await app.button("2").click();
  await app.stroke([0.6, 0.6], [0.85, 0.6]);
  await page.mouse.move(...(await app.pixelOf(0.75, 0.6)));
  await page.mouse.wheel(0, -300);
  await expect.poll(async () => (await app.scene()).view.planeCamera?.zoom).toBeGreaterThan(1.1);
  const scene = await app.scene();
  const expectMoved = () => app.expectColour([0.75, 0.6], VIRIDIS.half);
  await expectMoved();
  await app.button("Undo").click();
  await app.expectFigure("dofs").toBe(25);
  expect((await app.scene()).view).toEqual(scene.view);
  await page.reload();
  await expectMoved();
  await page.goto(linkTo({ ...RAMP, mesh: { family: "quad", n: 2, domain: "l-shape" } }));
  await app.expectFigure("cells").not.toBe(16);
  await app.drop({ "zoomed.json": JSON.stringify(scene) });
  await app.expectFigure("dofs").toBe(81);
  await expectMoved();
});

test("a lesson outlives a reload, and finishing it returns to one's own scene", async ({ app, page }) => {
  await app.open(RAMP);
  const steps = [2, 3].map((n) => ({ scene: squares(n) }));
  await app.drop({ "lesson.json": JSON.stringify({ lesson: 1, title: "Mine", steps }) });
  await app.button("Next").click();
  await app.expectFigure("cells").toBe(9);
  await page.reload();
  await app.expectFigure("cells").toBe(9);
  await app.button("Finish").click();
  await app.expectFigure("cells").toBe(16);
});

test("a locked scale marks what lies beyond it, and unlike fields get a bar each", async ({ app, page }) => {
  const beside = { method: "darcy-mixed", mesh: RAMP.mesh };
  await app.open({ ...RAMP, exact: { u: "300*x - 100" }, view: { range: [0, 100] }, beside });
  await expect(page.locator(".beyond")).toHaveText(["up to 200", "down to −100"]);
  await expect
    .poll(async () => Number(await page.locator(".beside .colour-bar").getAttribute("data-high")))
    .toBeLessThan(10);
});

test("all frames are deformed by one factor, and a link opens at its frame", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open({ method: "stress-assisted-diffusion", mesh: { family: "quad", n: 4 } });
  const factor = async () => {
    await app.button("View").click();
    const text = await page.locator(".menu output").textContent();
    await page.keyboard.press("Escape");
    return text;
  };
  const last = await factor();
  await page.getByLabel("Timeline").fill("0");
  expect(await factor()).toBe(last);
  await app.button("Share").click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await page.goto(link);
  await app.solved();
  await expect(page.getByLabel("Timeline")).toHaveValue("0");
});

// These tests have no `app`, since the browser logs each failed request as an error.
test.describe("when something cannot be had", () => {
  const ELASTIC = { method: "elasticity", mesh: { family: "quad", n: 3, domain: "square" } };

  /** Fails the requests for the matching files, until the returned function is called. */
  async function cutOff(page, files) {
    await page.context().route(files, (route) => route.abort());
    return () => page.context().unroute(files);
  }

  async function expectRecovery(page, reconnect) {
    await expect(page.getByRole("alert")).toHaveText(/could not be loaded/);
    await reconnect();
    await page.getByRole("button", { name: "Try again" }).click();
    await new Playground(page).expectFigure("cells").toBe(9);
  }

  for (const [part, files] of Object.entries({
    "the page's script": /assets\/index-.*\.js/,
    "the first method": /assets\/poisson-/,
    "the link's method": /assets\/elasticity-/,
    "the worker": /assets\/tessera-/,
    "the drawing code": /assets\/FieldCanvas-/,
  }))
    test(`without ${part} it says so, and Try again opens the link`, async ({ page }) => {
      const reconnect = await cutOff(page, files);
      await page.goto(linkTo(ELASTIC));
      await expect(page.getByRole("alert")).toBeVisible();
      await expect(page.getByText("no WebGL")).toHaveCount(0);
      await expectRecovery(page, reconnect);
    });

  test("an autosave whose method cannot be loaded is kept", async ({ page }) => {
    await new Playground(page).open(ELASTIC);
    const reconnect = await cutOff(page, /assets\/elasticity-/);
    await page.reload();
    await expectRecovery(page, reconnect);
  });

  test("storage that never answers does not hold up the page", async ({ page }) => {
    await page.addInitScript(() => {
      IDBFactory.prototype.open = () => ({});
    });
    await new Playground(page).open(RAMP);
    await expect(page.getByRole("alert")).toContainText("storage does not answer");
  });

  test("a missing WebAssembly is named", async ({ page, context }) => {
    await context.route(/assets\/tessera-/, async (route) =>
      route.fulfill({
        contentType: "text/javascript",
        body: `delete self.WebAssembly;${readFileSync(`dist${new URL(route.request().url()).pathname}`, "utf8")}`,
      }),
    );
    await page.goto("");
    await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
  });

  test("from a file and in a sandboxed frame it says why it cannot run", async ({ page, baseURL }) => {
    await page.goto(new URL("../../dist/index.html", import.meta.url).href);
    await expect(page.getByRole("alert")).toContainText("from a file");
    const frames = ["allow-scripts", ""].map((rights) => `<iframe sandbox="${rights}" src="./?embed"></iframe>`);
    await page.route("**/notes", (route) => route.fulfill({ contentType: "text/html", body: frames.join("") }));
    await page.goto(`${baseURL}notes`);
    await expect(page.frameLocator("iframe").first().getByRole("alert")).toContainText("sandboxed frame");
    expect(await page.frames()[2].locator("body").innerText()).toContain("must have allow-scripts");
  });
});
