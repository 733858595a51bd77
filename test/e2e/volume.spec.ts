import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { GROUND, test, VIRIDIS } from "./page";

/** u = z, seen from the front, where the cut has the colour of its depth. */
const DEPTH = {
  order: 1,
  exact: { u: "z" },
  mesh: { family: "nonconvex3d", n: 3 },
  view: { edges: false, contours: false, camera: { azimuth: 0, elevation: 0, zoom: 1, pan: [0, 0] } },
};
const TETRAHEDRON = {
  vertices: [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  cells: [
    [
      [0, 1, 2],
      [0, 1, 3],
      [1, 2, 3],
      [0, 3, 2],
    ],
  ],
};

async function middleOf(page) {
  const box = await page.locator(".surface.volume").boundingBox();
  return [box.x + box.width / 2, box.y + (box.height - 48) / 2];
}

const expectColour = (app, pixel, colour) =>
  expect
    .poll(async () => Math.max(...(await app.colourOfPixel(pixel)).map((level, i) => Math.abs(level - colour[i]))))
    .toBeLessThan(5);

test("the cut shows the field, moves, is read and picked, and outlives a lost context", async ({ app, page }) => {
  await app.open(DEPTH);
  const middle = await middleOf(page);
  await expectColour(app, middle, VIRIDIS.half);
  await page.getByLabel("Cut at").fill("0.75");
  await expectColour(app, middle, VIRIDIS.threeQuarters);
  await page.locator("canvas").evaluate((canvas) => {
    canvas.dataset.lost = "";
    canvas.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext();
  });
  await expect(page.locator("canvas[data-lost]")).toHaveCount(0);
  await page.getByLabel("Cut at").fill("0.25");
  await expectColour(app, middle, VIRIDIS.quarter);
  await page.mouse.move(...middle);
  await expect(page.locator(".readout")).toContainText(/^0\.25.*cell 5$/);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.mouse.click(...middle);
  await expect(page.locator(".volume .selected")).toBeVisible();
  await expect(page.locator('[data-point="cell-virtual"]')).toContainText("on the boundary");
  await app.button("Shape").click();
  await expect(page.locator(".microscope .results")).toContainText(/Volume.*Faces/);
});

test("cells explode, the camera turns, and the scene keeps the view", async ({ app, page }) => {
  await app.open({ ...DEPTH, mesh: { family: "cube", n: 2 } });
  const [x, y] = await middleOf(page);
  await app.button("Clip plane").click();
  await app.button("Exploded").click();
  await expectColour(app, [x, y], GROUND);
  await app.button("Isosurfaces").click();
  await page.getByLabel("Surfaces", { exact: true }).fill("1");
  await page.mouse.move(x + 20, y + 30);
  await expect(page.locator(".readout b")).toHaveText("0.5");
  await page.mouse.down();
  await page.mouse.move(x - 80, y + 30, { steps: 3 });
  await page.mouse.up();
  await page.keyboard.press("ArrowDown");
  await expect
    .poll(async () => (await app.scene()).view)
    .toMatchObject({
      body: "isosurfaces",
      levels: 1,
      camera: { azimuth: expect.closeTo(0.8), elevation: expect.closeTo(0.16) },
    });
  expect(String(await app.export(/^Fields/))).toContain('NumberOfCells="8"');
});

test("the dimension follows the mesh, and undo loses nothing", async ({ app, page }) => {
  await app.open({ order: 1, exact: { u: "x" }, mesh: { family: "quad", n: 2 } });
  await app.unfold("Domain");
  await app.button("Extrude this mesh").click();
  await app.expectFigure("cells").toBe(16);
  await expect(app.button("Edit cells")).toHaveCount(0);
  await app.button("Plane").click();
  await app.expectFigure("cells").toBe(4);
  expect((await app.scene()).exact).toEqual({ u: "x" });
  await app.button("Undo").click();
  await app.expectFigure("cells").toBe(16);
  await expect(app.button("Plane")).toBeInViewport();

  await page.getByRole("button", { name: /^Method/ }).click();
  await page
    .locator(".methods")
    .getByRole("button", { name: /Brinkman/ })
    .first()
    .click();
  await expect(page.getByRole("status")).toContainText("the mesh is now 2D");
  await app.drop({ "corner.json": JSON.stringify(TETRAHEDRON) });
  await expect(page.getByRole("status")).toContainText(/Reversed 1 inverted face.*the method is now Poisson/);
  await app.expectFigure("cells").toBe(1);
  await app.inspect("Mesh quality");
  await expect(page.locator(".histograms")).toContainText("Face ratio");
  await app.inspect("Convergence");
  await expect(page.locator(".convergence tbody tr").nth(1)).toBeVisible();
});
