import { expect } from "@playwright/test";
import { TEXTS } from "../mesh/formats/samples";
import { GROUND, RAMP, test } from "./page";

/** Holds back the workers' next answers, as a long solve or a large file would. */
const delayCalls = (page, name, milliseconds) =>
  page.evaluate(
    ([slow, delay]) => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message, ...rest) {
        if (message?.path?.[0] !== slow) return post.call(this, message, ...rest);
        Worker.prototype.postMessage = post;
        setTimeout(() => post.call(this, message, ...rest), delay);
      };
    },
    [name, milliseconds],
  );

test("a formula is typeset as it is typed, solved only when it is finished, and never guessed", async ({
  app,
  page,
}) => {
  await app.open(RAMP);
  const field = page.getByRole("textbox", { name: "u", exact: true });
  await field.clear();
  await field.pressSequentially("sin x + y");
  await expect(page.locator(".reading annotation").first()).toHaveText("\\sin\\left(x\\right) + y");
  await field.pressSequentially(" +");
  expect((await app.scene()).exact.u).toBe("x");
  await field.fill("e^2x");
  await app.button("e^(2*x)").click();
  expect((await app.scene()).exact.u).toBe("e^(2*x)");
  await field.press("End");
  await field.pressSequentially("+y/2");
  await field.press("Enter");
  expect((await app.scene()).exact.u).toBe("e^(2*x)+y/2");

  const size = page.getByLabel("Size, typed");
  await size.fill("1,000");
  await size.press("Enter");
  await expect(page.getByRole("alert")).toContainText("write 1000 or 1");
  await size.fill("12/2");
  await size.press("Enter");
  await app.expectFigure("cells").toBe(36);

  await app.open({ ...RAMP, version: 1, exact: { u: "e^2x" } });
  await expect(page.locator(".status")).toContainText('read as before, as "e^2*x"');
});

test("a hole keeps the problem, and outlives an edit, a reload and another family", async ({ app, page }) => {
  await app.open({
    order: 1,
    data: { f: "1" },
    conditions: { notch: { kind: "neumann" } },
    mesh: { family: "quad", n: 4, domain: "l-shape" },
  });
  await page.keyboard.press("h");
  await app.click([0.15, 0.15], [0.35, 0.15], [0.6, 0.9]);
  await page.keyboard.press("Control+z");
  await app.click([0.25, 0.35], [0.15, 0.15]);
  await page.keyboard.press("v");
  // The readout would cover the hole.
  await page.mouse.move(0, 0);
  await app.expectColour([0.25, 0.22], GROUND);
  await app.unfold("Boundary");
  await expect(page.getByLabel("Condition on notch")).toHaveValue("neumann");
  expect(await app.figure("cells")).toBeGreaterThan(44);

  await app.stroke([0.75, 0.25], [0.79, 0.28]);
  expect((await app.scene()).mesh.vertices).toBeDefined();
  await page.reload();
  await app.solved();
  await app.button("Triangles").click();
  await app.expectFigure("cells").toBeGreaterThan(80);
  await app.expectColour([0.25, 0.22], GROUND);
  await app.unfold("Boundary");
  await expect(page.getByLabel("Condition on notch")).toHaveValue("neumann");

  await app.tool("Paint regions");
  await app.click([0.75, 0.25]);
  await expect(page.locator(".legend")).toContainText("painted");
  await app.button("Hexagons").click();
  await app.solved();
  await expect(page.locator(".legend")).toContainText("painted");
});

test("quick edits and files all count, in their order, and an export is never of an earlier mesh", async ({
  app,
  page,
}) => {
  await app.open(RAMP);
  await app.tool("Delete cells");
  await delayCalls(page, "edit", 700);
  await app.click([0.1, 0.1], [0.9, 0.9], [0.9, 0.1]);
  await app.expectFigure("cells").toBe(13);
  await app.expectColour([0.9, 0.9], GROUND);
  await app.expectColour([0.9, 0.1], GROUND);

  await page.evaluate(() => {
    const read = File.prototype.arrayBuffer;
    File.prototype.arrayBuffer = async function () {
      if (this.name === "slow.off") await new Promise((resolve) => setTimeout(resolve, 500));
      return read.call(this);
    };
  });
  await app.drop({ "slow.off": TEXTS["a.off"] });
  await app.drop({ "a.off": TEXTS["a.off"], "second.json": JSON.stringify(RAMP) });
  await expect(page.getByText("Opened a.off. Opened second.json.")).toBeVisible();
  await app.expectFigure("cells").toBe(16);

  const size = page.getByLabel("Size, typed");
  await delayCalls(page, "solve", 1500);
  await size.fill("2");
  await size.press("Enter");
  expect(String(await app.export("Mesh (.off)"))).toMatch(/^OFF\n9 4 /);
  await size.fill("1500");
  await size.press("Enter");
  await app.button("File").click();
  await app.button("Mesh (.off)").click();
  await expect(page.getByText("The mesh on show is an earlier one")).toBeVisible();
});

test("a vertex can be dragged while the last drag is still being solved", async ({ app, page }) => {
  await app.open(RAMP);
  await delayCalls(page, "solve", 1400);
  await app.stroke([0.25, 0.25], [0.3, 0.3]);
  await app.stroke([0.75, 0.75], [0.7, 0.7]);
  const { vertices } = (await app.scene()).mesh;
  expect([vertices[12], vertices[36]]).toEqual([expect.closeTo(0.3, 2), expect.closeTo(0.7, 2)]);
});

test.describe("by touch", () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

  test("a pinch edits nothing, and a tap counts after a quick stroke", async ({ app, page, context }) => {
    await app.open({ ...RAMP, mesh: { family: "quad", n: 2 } });
    const screen = await context.newCDPSession(page);
    const touch = (type, ...pixels) =>
      screen.send("Input.dispatchTouchEvent", { type, touchPoints: pixels.map(([x, y], id) => ({ x, y, id })) });
    for (const tool of ["Add a vertex", "Delete a vertex"]) {
      await app.tool(tool, "tap");
      const [centre, aside] = [await app.pixelOf(0.5, 0.5), await app.pixelOf(0.7, 0.7)];
      const [first, second] = tool === "Add a vertex" ? [aside, centre] : [centre, aside];
      await touch("touchStart", first);
      await touch("touchStart", first, second);
      await touch("touchEnd");
    }
    expect((await app.scene()).mesh.family).toBe("quad");

    await app.tool("Cut cells", "tap");
    const start = await app.pixelOf(-0.02, 0.2);
    const { x, y } = await app.button("Merge cells").boundingBox();
    const now = Date.now() / 1000;
    const timed = (type, step, ...pixels) =>
      screen.send("Input.dispatchTouchEvent", {
        type,
        timestamp: now + step / 100,
        touchPoints: pixels.map(([px, py]) => ({ x: px, y: py })),
      });
    await timed("touchStart", 0, start);
    for (let step = 1; step <= 8; step++) await timed("touchMove", step, [start[0] + 40 * step, start[1]]);
    await timed("touchEnd", 8.5);
    await timed("touchStart", 15, [x + 10, y + 10]);
    await timed("touchEnd", 18);
    await expect(app.button("Merge cells")).toHaveAttribute("aria-pressed", "true");
    await app.expectFigure("cells").toBe(6);
  });
});
