import { expect } from "@playwright/test";
import { BINARIES, TEXTS, TRIANGLE } from "../mesh/formats/samples";
import { GROUND, RAMP, test, VIRIDIS } from "./page";

const vertexOf = async (app, index) => (await app.scene()).mesh.vertices.slice(2 * index, 2 * index + 2);
const near = (...values) => values.map((value) => expect.closeTo(value, 2));

test("a drawn outline is meshed, takes a hole, and is refused if it crosses itself", async ({ app, page }) => {
  await app.open(RAMP);
  await app.tool("Draw a polygon");
  await app.click([0, 0], [1, 0], [0, 1], [1, 1]);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("crosses itself at (0.5");
  await app.button("Back").click();
  await app.click([0, 0]);
  await page.keyboard.press("v");
  await app.expectColour([0.8, 0.8], GROUND);
  await app.expectColour([0.25, 0.4], VIRIDIS.quarter);
  expect(await app.figure("h1")).toBeLessThan(1e-12);
  await page.keyboard.press("h");
  await app.click([0.15, 0.3], [0.4, 0.3], [0.25, 0.55], [0.15, 0.3]);
  await page.keyboard.press("v");
  await page.mouse.move(0, 0);
  await app.expectColour([0.25, 0.4], GROUND);
});

test("the field follows a dragged vertex, which stops short of a tangle, in one undo step", async ({ app, page }) => {
  await app.open({ ...RAMP, exact: { u: "x^2" }, mesh: { family: "quad", n: 2 } });
  const before = { error: await app.figure("h1"), colour: await app.colourOfPixel(await app.pixelOf(0.3, 0.3)) };
  await app.press([0.5, 0.5], [0.8, 0.6]);
  await expect.poll(async () => app.colourOfPixel(await app.pixelOf(0.3, 0.3))).not.toEqual(before.colour);
  await page.mouse.up();
  expect(await vertexOf(app, 4)).toEqual(near(0.8, 0.6));
  expect(await app.figure("h1")).toBeGreaterThan(before.error);
  await app.stroke([0.8, 0.6], [1.2, 0.6]);
  const [x] = await vertexOf(app, 4);
  expect(x).toBeGreaterThan(0.95);
  expect(x).toBeLessThan(1);
  await app.button("Undo").click();
  await app.button("Undo").click();
  await app.expectFigure("h1").toBe(before.error);
  await expect(app.button("Redo")).toBeEnabled();
});

test("each tool makes one undo step, and the patch test holds throughout", async ({ app }) => {
  await app.open(RAMP);
  const steps = [
    ["Cut cells", () => app.stroke([-0.03, 0.1], [1.03, 0.15]), 20],
    ["Merge cells", () => app.stroke([0.1, 0.9], [0.6, 0.9]), 18],
    ["Refine cells", () => app.click([0.87, 0.62]), 21],
    ["Delete cells", () => app.click([0.37, 0.62]), 20],
    ["Add a vertex", () => app.click([0.12, 0.37]), 23],
    ["Delete a vertex", () => app.click([0.12, 0.37]), 20],
    ["Draw a cell", () => app.click([1, 0.25], [1.2, 0.4], [1, 0.5], [1, 0.25]), 21],
  ];
  for (const [tool, gesture, cells] of steps) {
    await app.tool(tool);
    await gesture();
    await app.expectFigure("cells").toBe(cells);
    expect(await app.figure("h1")).toBeLessThan(1e-12);
  }
  for (const _ of steps) await app.button("Undo").click();
  await app.expectFigure("cells").toBe(16);
});

test("a painted part takes its own condition", async ({ app, page }) => {
  await app.open({ order: 3, data: { f: "1" }, mesh: { family: "quad", n: 4 } });
  await app.tool("Set the boundary");
  await page.locator(".hint select").selectOption("neumann");
  await app.solved();
  await app.stroke([0.05, 0], [0.95, 0]);
  await expect(page.locator(".overlay .tag", { hasText: "painted" })).toBeVisible();
  await app.solved();
  await app.stroke([0.05, 1], [0.95, 1]);
  // With two insulated sides the solution is x (1 − x) / 2.
  await expect
    .poll(async () => Number(await page.locator(".colour-bar").getAttribute("data-high")))
    .toBeCloseTo(0.125, 5);
});

test("the keyboard alone moves a vertex and refines a cell", async ({ app, page }) => {
  await app.open({ ...RAMP, mesh: { family: "quad", n: 2 } });
  await page.locator(".surface").focus();
  for (const key of ["ArrowUp", "ArrowUp", "Space", "ArrowUp", "ArrowUp", "Space"]) await page.keyboard.press(key);
  expect((await vertexOf(app, 4))[1]).toBeGreaterThan(0.53);
  await app.solved();
  await page.locator(".surface").focus();
  for (const key of ["r", ...Array(6).fill("ArrowUp"), ...Array(6).fill("ArrowLeft"), "Space", "Space"])
    await page.keyboard.press(key);
  await app.expectFigure("cells").toBe(7);
});

test("files open by drop and by picker, repairs are told, and a bad one changes nothing", async ({ app, page }) => {
  await app.open(RAMP);
  await app.drop({ "a.off": TEXTS["a.off"].replace("3 1 2 5", "3 5 2 1") });
  await expect(page.getByText("Reversed 1 clockwise cell.")).toBeVisible();
  await app.expectFigure("cells").toBe(3);
  await app.expectColour([0.5, 0.4], VIRIDIS.half);
  await app.drop({ "t.node": TRIANGLE.node, "t.ele": TRIANGLE.ele });
  await app.expectFigure("cells").toBe(4);
  await app.drop({ "<b>.off": TEXTS["a.off"].replace("0 1 4 3", "0 1 3 4") });
  await expect(page.getByRole("alert")).toContainText("<b>.off: Cell 1 (counting from 1) crosses");
  await expect(page.locator(".overlay .fault")).toBeVisible();
  expect(await app.figure("cells")).toBe(4);

  await app.button("File").click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), app.button("Open a file…").click()]);
  await chooser.setFiles({ name: "mesh.mat", mimeType: "application/octet-stream", buffer: BINARIES["mvem.mat"] });
  await app.expectFigure("cells").toBe(3);
  expect(String(await app.export("Mesh (.off)"))).toMatch(/^OFF\n6 3 8\n/);
  expect(String(await app.export(/^Fields/))).toContain('Name="gradient"');
});

test("quality colours the cells and names those that break an assumption", async ({ app, page }) => {
  await app.open({ ...RAMP, mesh: { family: "tiny-edges", n: 2 } });
  await app.inspect("Mesh quality");
  await expect(page.locator(".quality")).toContainText("4 cells with an edge shorter than 2%");
  await page.getByRole("button", { name: /^Vertices/ }).click();
  await expect.poll(async () => Number(await page.locator(".colour-bar").getAttribute("data-high"))).toBeCloseTo(6, 0);
  await app.button("Cell 2").click();
  await expect(page.locator(".figures").first()).toContainText("Area0.25");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

  test("touch drags, pinches and draws, and the panel is a sheet", async ({ app, page, context }) => {
    await app.open({ ...RAMP, mesh: { family: "quad", n: 2 } });
    const screen = await context.newCDPSession(page);
    const touch = async (type, ...places) => {
      const pixels = await Promise.all(places.map((place) => app.pixelOf(...place)));
      await screen.send("Input.dispatchTouchEvent", { type, touchPoints: pixels.map(([x, y], id) => ({ x, y, id })) });
    };
    await touch("touchStart", [0.5, 0.5]);
    await touch("touchMove", [0.7, 0.6]);
    await touch("touchEnd");
    expect(await vertexOf(app, 4)).toEqual(near(0.7, 0.6));

    await app.tool("Cut cells", "tap");
    await touch("touchStart", [-0.02, 0.2]);
    await touch("touchMove", [1.03, 0.2]);
    await touch("touchEnd");
    await app.expectFigure("cells").toBe(6);

    await touch("touchStart", [0.4, 0.4], [0.6, 0.4]);
    await touch("touchMove", [0.3, 0.4], [0.7, 0.4]);
    await touch("touchEnd");
    await app.expectColour([1, 0.5], VIRIDIS.threeQuarters);
    await app.button("Mesh").tap();
    await expect(page.locator(".panel")).toBeHidden();
    await app.button("Mesh").tap();
    await app.button("Triangles").tap();
    await app.expectFigure("cells").toBe(8);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
