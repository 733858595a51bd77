import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { PNG } from "pngjs";
import { linkTo, RAMP, test } from "./page";

const SQUARES = { ...RAMP, mesh: { family: "quad", n: 2 } };

const part = (page, name) => page.locator(`[data-point="${name}"]`);
const settled = (page) => expect(page.locator(".inspector-body [aria-busy]")).toHaveAttribute("aria-busy", "false");

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).include(".inspector").analyze();
  expect(violations.filter(({ impact }) => ["serious", "critical"].includes(impact)).map(({ id }) => id)).toEqual([]);
}

async function saved(app, name) {
  const [download] = await Promise.all([app.page.waitForEvent("download"), app.button(name).click()]);
  return String(Buffer.concat(await (await download.createReadStream()).toArray()));
}

test("a cell shows its DOFs, its functions and its matrices, and they follow a drag", async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open(SQUARES);
  await app.click([0.25, 0.25]);
  await expect(part(page, "cell-legend")).toHaveText("4 values");
  // The bilinear function, its linear projection, and the hourglass between them.
  await expect(part(page, "cell-virtual")).toContainText("0 to 1");
  await expect(part(page, "cell-projection")).toContainText("−0.25 to 0.75");
  await expect(part(page, "cell-difference")).toContainText("−0.25 to 0.25");
  const picture = () => part(page, "cell-virtual").locator("canvas").screenshot();
  const { data } = PNG.sync.read(await picture());
  expect(data.filter((red, i) => i % 4 === 0 && data[i + 1] - red > 60).length).toBeGreaterThan(500);

  await page.locator('[data-dof="2"]').click();
  await expect(part(page, "cell-dof")).toHaveText("DOF 3 of 4");
  await page.keyboard.press("ArrowRight");
  await expect(part(page, "cell-statement")).toContainText("DOF 4 of");
  const outline = part(page, "cell-projection").locator(".rim");
  await part(page, "cell-virtual").getByRole("application").press("ArrowLeft");
  const before = await outline.getAttribute("d");
  await page.keyboard.press("ArrowLeft");
  await expect(outline).not.toHaveAttribute("d", before);

  await app.button("Matrices").click();
  await app.button("Stabilisation").click();
  const firstRow = part(page, "cell-numbers").getByRole("row").nth(1);
  await expect(firstRow).toHaveText("10.250−0.2500.250−0.250");
  await app.button("Copy for MATLAB").click();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(/^Ks = \[\n/);
  expect(copied.match(/[\d.]+/g).map((entry) => Number(entry).toFixed(12))).toEqual(Array(16).fill("0.250000000000"));
  await expectAccessible(page);

  await app.press([0.5, 0.5], [0.7, 0.65]);
  await expect(firstRow).not.toContainText("0.250");
  await page.mouse.up();
  await app.solved();
  await app.button("Undo").click();
  await expect(firstRow).toContainText("0.250");

  // A vertex can be dragged in the microscope's own picture too, as it must be when the inspector covers the mesh.
  await app.solved();
  await app.button("Fill the window").click();
  await page.locator('[data-dof="2"]').hover();
  await page.mouse.down();
  const { x, y } = await page.locator('[data-dof="2"]').boundingBox();
  await page.mouse.move(x - 30, y + 50, { steps: 3 });
  await expect(firstRow).not.toContainText("0.250");
  await page.mouse.up();
});

test("with no stabilisation the solve fails, and the microscope shows the spurious mode", async ({ app, page }) => {
  await app.open({ ...SQUARES, conditions: { "*": { kind: "neumann" } } });
  await app.click([0.25, 0.25]);
  await app.button("Eigenvalues").click();
  await expect(part(page, "cell-mode-counts")).toHaveText("1 in the kernel1 held by stabilisation2 by consistency");
  await page.getByLabel("Stabilisation weight, typed").fill("0");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("singular");
  await expect(part(page, "cell-mode-counts")).toContainText("1 spurious");
  await expect(part(page, "cell-verdict")).toContainText("a spurious mode");
  await expect(part(page, "cell-virtual")).toContainText("−0.5 to 0.5");
  await expectAccessible(page);
});

test("a mixed method has its flux as arrows, and its pressure too", async ({ app, page }) => {
  await app.open({ method: "darcy-mixed", order: 1, mesh: SQUARES.mesh });
  await app.click([0.25, 0.25]);
  await expect(part(page, "cell-legend")).toHaveText("8 normal moments3 interior moments");
  await expect(part(page, "cell-virtual").locator(".arrows")).toBeVisible();
  await app.button("p").click();
  await expect(part(page, "cell-statement")).toContainText("It is a polynomial");
});

test("the Matrix tab counts, estimates and exports", async ({ app, page }) => {
  await app.open(RAMP);
  await app.inspect("Matrix");
  await settled(page);
  await expect(part(page, "matrix-assembled")).toContainText("49 nonzeros");
  // The eigenvalues are 3 − a − b − ab, with a and b among 0 and ±√½.
  await expect(part(page, "matrix-figures")).toContainText(/Free unknowns9Prescribed16.*Condition.*3\.6/);
  expect(await saved(app, "Export as Matrix Market")).toMatch(/^%%MatrixMarket .* symmetric\n9 9 29\n/);
  await expectAccessible(page);
});

test("a sweep leaves a gap with its reason, and runs over the order", async ({ app, page }) => {
  await page.goto(linkTo({ order: 1, conditions: { "*": { kind: "neumann" } }, mesh: RAMP.mesh }));
  await app.inspect("Sweep");
  await page.getByLabel("log", { exact: true }).uncheck();
  for (const [name, value] of Object.entries({ from: "0", to: "2", points: "3" })) {
    await page.getByRole("textbox", { name, exact: true }).fill(value);
    await page.keyboard.press("Enter");
  }
  await settled(page);
  await expect(part(page, "sweep-table").getByRole("row").nth(1)).toContainText("singular");
  await expect(part(page, "sweep-error").locator(".gap")).toHaveCount(1);
  await expect(part(page, "sweep-condition").locator("circle")).toHaveCount(2);
  expect(await saved(app, "CSV")).toMatch(/^scale,dofs,h1,.*\n0,,.*singular.*\n1,25,.*\n2,25,/);
  await expectAccessible(page);

  await page.getByLabel("against").selectOption("order");
  await expect(part(page, "sweep-error").locator("circle")).toHaveCount(6);
  expect(await saved(app, "LaTeX")).toContain("$6$ & $");
});
