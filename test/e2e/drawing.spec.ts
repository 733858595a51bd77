import { expect } from "@playwright/test";
import { RAMP, test } from "./page";

/** At the top of a hole of a fifth of a square plate's width. Graded meshes converge to it; an endless plate has 3. */
const PEAK_STRESS = 3.36;

const textOf = async (app) => (await app.scene()).mesh.domain.text.trim();
const card = (page, name) => page.getByRole("region", { name, exact: true });

async function readOut(app, name) {
  await app.solved();
  return JSON.parse((await app.page.locator(`[data-read-out="${name}"]`).getAttribute("data-value")) ?? "null");
}

async function enter(field, text) {
  await field.fill(String(text));
  await field.press("Enter");
}

/** Where a point of the plane is drawn, by the numbers on the grid. They hold until the picture changes its size. */
async function gridOf(app) {
  await app.solved();
  await app.pixelOf(0, 0);
  const corner = await app.page.locator(".surface").boundingBox();
  const scales = [];
  for (const axis of ["x", "y"]) {
    const numbers = app.page.locator(`.grid[data-axis="${axis}"] text`);
    await expect(numbers.nth(1)).toBeAttached();
    const [[a, from], [b, to]] = await numbers.evaluateAll(
      (all, name) => all.map((own) => [Number(own.dataset.value), Number(own.getAttribute(name))]),
      axis,
    );
    scales.push((value) => corner[axis] + from + ((to - from) * (value - a)) / (b - a));
  }
  return (point) => point.map((value, axis) => scales[axis](value));
}

async function drag(app, from, to) {
  const pixel = await gridOf(app);
  await app.page.mouse.move(...pixel(from));
  await app.page.mouse.down();
  await app.page.mouse.move(...pixel(to), { steps: 4 });
  await app.page.mouse.up();
}

/** With the domain fitted to the view, a place is a share of the unit square that `app.click` knows. */
async function setSide(app, place, name, kind) {
  await app.click(place);
  const side = card(app.page, "Side");
  await expect(side.getByLabel("Name of the side")).toHaveValue(name);
  await side.getByRole("button", { name: kind, exact: true }).click();
  return side;
}

test("shapes are drawn, moved, resized, renamed and deleted, and the text is the same thing", async ({ app, page }) => {
  await app.open({ ...RAMP, mesh: { family: "quad", n: 8 } });
  await app.tool("Draw a disc");
  await app.button("Cut out").click();
  await drag(app, [0.503, 0.498], [0.698, 0.502]);
  await expect.poll(() => textOf(app)).toBe("domain rectangle(0, 0, 1, 1) - disc(0.5, 0.5, 0.2) as hole");

  await app.tool("Move and resize shapes");
  await drag(app, [0.45, 0.45], [0.35, 0.6]);
  await expect.poll(() => textOf(app)).toContain("disc(0.4, 0.65, 0.2)");
  await drag(app, [0.6, 0.65], [0.5, 0.65]);
  await expect(page.getByLabel("radius", { exact: true })).toHaveValue("0.1");
  expect(await app.figure("h1")).toBeLessThan(1e-10);
  for (const _ of [1, 2]) await app.button("Undo").click();
  expect(await textOf(app)).toContain("disc(0.5, 0.5, 0.2)");

  await enter(page.getByLabel("radius", { exact: true }), 5);
  await expect(page.getByRole("alert")).toBeVisible();
  await enter(page.getByLabel("radius", { exact: true }), "1/4");
  await enter(page.getByLabel("Name of the shape"), "bore");
  await expect.poll(() => textOf(app)).toContain("disc(0.5, 0.5, 0.25) as bore");
  await app.button("Delete the shape").click();
  await app.expectFigure("cells").toBe(64);

  await app.unfold("The domain as text");
  const box = page.getByRole("textbox", { name: "The domain as text" });
  await box.fill("param w = 1 in 0.5..2\ndomain rectangel(0, 0, 1, w)");
  await expect(page.getByRole("alert")).toContainText("line 2");
  await box.fill("param w = 1 in 0.5..2\ndomain rectangle(0, 0, 1, w)");
  await enter(page.getByLabel("w, typed"), 0.5);
  await app.expectFigure("cells").toBe(32);
  await expect(box).toHaveValue(/^param w = 0.5 in 0.5..2/);
});

test("a side is split and named, and keeps its condition on another mesh", async ({ app, page }) => {
  await app.open({ order: 2, data: { f: "1" }, mesh: { family: "cvt", n: 6 } });
  await app.tool("Set the boundary");
  const side = await setSide(app, [0.5, 0], "bottom", "Neumann");
  await side.getByRole("button", { name: "Split" }).click();
  await expect(side.getByLabel("Name of the side")).toHaveValue("bottom2");
  await enter(side.getByLabel("Name of the side"), "heater");
  await expect(page.locator(".overlay .tag", { hasText: "heater" })).toBeVisible();
  await app.button("Triangles").click();
  const { mesh, conditions } = await app.scene();
  expect(mesh.domain.text).toContain("part heater where bottom and x > 0.5");
  expect(conditions).toEqual({ bottom: { kind: "neumann" }, heater: { kind: "neumann" } });
});

test("a region takes a material, whose unknown name becomes a slider", async ({ app, page }) => {
  // A bar under a unit pull, with ν = 0, stretches by the sum of its lengths over their moduli.
  await app.open({
    method: "elasticity",
    example: "none",
    parameters: { E: 1, nu: 0 },
    reports: { stretch: "u[1] at [1, 0.5]" },
    conditions: { left: { kind: "dirichlet" }, right: { kind: "traction", value: "1; 0" } },
    mesh: { family: "cvt", n: 5 },
  });
  const stretch = () => expect.poll(() => readOut(app, "stretch"));
  await app.inspect("Results");
  await app.tool("Draw a rectangle");
  await app.button("Region").click();
  await drag(app, [0.5, 0], [1, 1]);
  await expect(page.getByLabel("Name of the shape")).toHaveValue("inclusion");
  await app.solved();
  await app.tool("Set a material");
  await app.click([0.8, 0.5]);
  const material = card(page, "Material");
  await enter(material.getByLabel(/modulus/), 4);
  await stretch().toBeCloseTo(0.625, 8);
  await enter(material.getByLabel("Name of the region"), "steel");
  await enter(material.getByLabel(/modulus/), "2*stiff");
  await app.button("Add a slider for stiff").click();
  await stretch().toBeCloseTo(0.75, 8);
  await enter(page.getByLabel("stiff, typed"), 5);
  await stretch().toBeCloseTo(0.55, 8);
  expect((await app.scene()).parameters.E).toBe("if(steel, 2*stiff, 1)");
  await app.button("Delete the shape").click();
  await stretch().toBeCloseTo(1, 8);
  await enter(page.getByLabel(/modulus.*typed/), "2 + 0*x");
  await stretch().toBeCloseTo(0.5, 8);
});

test("a typed problem's drawing is written into its text", async ({ app, page }) => {
  const source = "data f = 1\nfind u in H1(k) with u = 0 on boundary\nfor all v: int(grad u . grad v) = int(f v)\n";
  await app.open({ source: `order k = 1\n${source}`, mesh: { family: "quad", n: 8 } });
  await app.tool("Draw a rectangle");
  await app.button("Cut out").click();
  await drag(app, [0.5, 0.5], [1, 1]);
  await app.expectFigure("cells").toBe(48);
  expect((await app.scene()).source).toContain("domain rectangle(0, 0, 1, 1) - rectangle(0.5, 0.5, 1, 1) as hole");
  await enter(page.getByRole("textbox", { name: "f", exact: true }), "heat");
  await app.button("Add a slider for heat").click();
  await expect(page.getByLabel("heat, typed")).toHaveValue("1");
  await expect.poll(async () => (await app.scene()).data).toEqual({ f: "heat" });
});

test("a drawing is extruded, and boxes are cut in the text", async ({ app, page }) => {
  await app.open({
    ...RAMP,
    mesh: { family: "quad", n: 2, domain: { text: "rectangle(0,0,2,2) - rectangle(1,1,2,2)" } },
  });
  await app.unfold("Domain");
  await app.button("Extrude this mesh").click();
  await app.expectFigure("cells").toBe(12);
  await app.open({ order: 1, mesh: { family: "cube", n: 2 } });
  await app.unfold("Domain");
  await page.getByRole("textbox", { name: "The domain as text" }).fill("box(0,0,0, 2,2,2) - box(1,1,1, 2,2,2)");
  await app.expectFigure("cells").toBe(7);
});

test("a point load is placed by pointing, and the support takes it", async ({ app, page }) => {
  await app.open({
    method: "elasticity",
    example: "none",
    conditions: { left: { kind: "dirichlet" } },
    reports: { wall: "reaction(u)_left" },
    mesh: { family: "cvt", n: 5 },
  });
  await app.inspect("Results");
  await app.click([0.04, 0.5]);
  await enter(card(page, "Side").getByLabel("Name of the side"), "clamp");
  await expect(page.locator(".overlay .tag", { hasText: "clamp" })).toBeVisible();
  await app.tool("Set a point load or support");
  await app.click([0.94, 0.94]);
  const point = card(page, "Point");
  await point.getByRole("button", { name: /force/i }).click();
  await enter(point.getByLabel("Along y"), -3);
  await expect.poll(() => readOut(app, "wall")).toEqual([expect.closeTo(0, 8), expect.closeTo(3, 8)]);
  expect((await app.scene()).points).toEqual([{ kind: "load", at: [1, 1], value: "0; -3" }]);
});

test("a plate with a hole is posed by pointing, and its answer outlives two families and a reload", async ({
  app,
  page,
}) => {
  const view = { field: "stress", component: "xx" };
  await app.open({ method: "elasticity", example: "none", order: 2, mesh: { family: "cvt", n: 32 }, view });
  // A quarter of a square plate, on rollers along its lines of symmetry.
  await app.tool("Draw a rectangle");
  await drag(app, [0, 0], [1, 1]);
  await expect(app.button("Cut out")).toHaveAttribute("aria-pressed", "true");
  await app.tool("Draw a disc");
  await drag(app, [0, 0], [0.3, 0]);
  await expect(page.getByLabel("radius", { exact: true })).toHaveValue("0.3");
  await enter(page.getByLabel("radius", { exact: true }), 0.2);
  await expect.poll(() => textOf(app)).toBe("domain rectangle(0, 0, 1, 1) - disc(0, 0, 0.2) as hole");
  await app.solved();

  // The view leaves room for the deformation.
  const place = (...point) => point.map((x) => 0.5 + (x - 0.5) / 1.12);
  await app.tool("Set the boundary");
  await setSide(app, place(0, 0.8), "left", "Roller");
  await setSide(app, place(0.8, 0), "bottom", "Roller");
  const side = await setSide(app, place(1, 0.9), "right", "Traction");
  await enter(side.getByLabel("Along x"), 1);
  await app.solved();

  await app.inspect("Results");
  await app.button("Measure").click();
  await app.click(place(0, 0.2));
  await app.button("Measure on a side").click();
  await app.button("Reaction").click();
  await app.click(place(0, 0.6));
  const expectAnswer = async () => {
    await expect.poll(async () => Math.abs((await readOut(app, "A")) / PEAK_STRESS - 1)).toBeLessThan(0.03);
    await expect.poll(async () => (await readOut(app, "reaction_left"))?.[0]).toBeCloseTo(-1, 9);
  };
  await expectAnswer();
  for (const family of ["Hexagons", "Squares"]) {
    const cells = await app.figure("cells");
    await app.button(family).click();
    await app.expectFigure("cells").not.toBe(cells);
    await expectAnswer();
  }
  await page.reload();
  await app.solved();
  await app.inspect("Results");
  await expectAnswer();
});

test("a stored outline is a shape with its parts, and an example's text has a thumbnail", async ({ app, page }) => {
  const outlines = [[0, 0, 1, 0, 1, 0.5, 0.5, 0.5, 0.5, 1, 0, 1]];
  await app.open({ ...RAMP, mesh: { family: "quad", n: 4, domain: { outlines } } });
  await app.tool("Set the boundary");
  await app.click([0.25, 1]);
  const side = card(page, "Side");
  await side.getByRole("button", { name: "Set apart" }).click();
  await expect(side.getByLabel("Name of the side")).toHaveValue("top2");
  await app.expectFigure("cells").toBe(12);
  await app.unfold("Domain");
  await expect(page.getByRole("list", { name: "Shapes" })).toContainText("6 corners");
  await app.open({ example: "inclusion", order: 1 });
  await app.unfold("Domain");
  await expect(page.locator('[data-point="domains"]')).toContainText("Example's");
});
