import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { test } from "./page";

/** The peak of its solution is a/8, which order 2 gets exactly. */
const BAR = `# A bar
order k = 2 in 1..3
param a = 8 in 1..32
data f = 1
mesh quad:4
find u in H1(k) with u = 0 on left + right
for all v:
  (grad u, grad v) = (a f, v)
report middle = 1.5 int(u)
`;
const SINE = `# A sine
order k = 1 in 1..2
param c = 1 in 1..10
mesh quad:4
exact u = sin(pi x) sin(pi y)
find u in H1(k) with u = 0 on boundary
for all v:
  (grad u, grad v) + c (u, v) = 0
`;

const editorOf = (page) => page.getByRole("textbox", { name: "The problem's text" });
const expectMiddle = (page, value) => expect(page.locator("[data-report=middle] b")).toHaveText(value);

async function retype(page, text) {
  await editorOf(page).press("Control+a");
  await page.keyboard.insertText(text);
}

test("the editor loads on demand, and what is typed is coloured, completed, explained and solved", async ({
  app,
  page,
}) => {
  const scripts = [];
  page.on("request", (request) => scripts.push(request.url()));
  await app.open();
  const isOfText = (url) => /\/(TextPage|compile|explain)-/.test(url);
  expect(scripts.filter(isOfText)).toEqual([]);
  await page.locator(".method-picker").click();
  await app.button("Your own problem").click();
  await expect(page.getByLabel("Title of the scene")).toHaveValue("Poisson's problem");
  await retype(page, BAR);
  await expectMiddle(page, "1");
  expect(scripts.some(isOfText)).toBe(true);
  await app.expectFigure("cells").toBe(16);
  await expect(page.locator(".vem-keyword").first()).toHaveCSS("color", "rgb(53, 86, 212)");
  await expect(page.getByRole("heading", { name: "Boundary" })).toHaveCount(0);

  // Its letters are the page's shortcuts too.
  await page.keyboard.type("  show slope = gra");
  await expect(page.getByRole("option", { name: "grad", selected: true })).toBeVisible();
  await page.keyboard.type("d u");
  await expect(page.locator(".stage")).toContainText("Slope");
  await page.locator(".vem-space").hover();
  await expect(page.locator(".vem-help")).toContainText("Continuous virtual elements");

  await app.button("Strong").click();
  await expect(page.getByRole("region", { name: /^Natural/ })).toContainText("∇u⋅n=0");
  await app.button("added for you · write it in").click();
  await expect(page.locator(".cm-line").nth(7)).toContainText("+ S(grad u, grad v) =");
  await expect(page.locator(".vem-added")).toHaveCount(0);
  await expectMiddle(page, "1");
  const { violations } = await new AxeBuilder({ page }).include(".panel").analyze();
  expect(violations.filter(({ impact }) => ["serious", "critical"].includes(impact))).toEqual([]);
});

test("a faulty text is underlined, keeps the old picture, and outlives a reload", async ({ app, page }) => {
  await app.open({ source: BAR, view: { edges: false, contours: false } });
  const faulty = BAR.replace("grad v", "grad w");
  await retype(page, faulty);
  await expect(page.locator(".cm-lintRange-error")).toHaveText("w");
  await expect(page.locator(".text-fault")).toContainText("In line 8");
  await expect(page.locator(".old-picture")).toBeVisible();
  await page.reload();
  await expect(page.locator(".cm-lintRange-error")).toHaveText("w");
  await expectMiddle(page, "1");
  expect(String(await app.export(/^Text of the problem/))).toBe(faulty);

  // This one compiles, and fails on the mesh.
  const kept = await app.colourOfPixel(await app.pixelOf(0.5, 0.4));
  await retype(page, BAR.replace(" with u = 0 on left + right", ""));
  await expect(page.locator(".text-fault")).toContainText("constant");
  await expect(page.locator(".status")).toHaveAttribute("data-state", "failed");
  await expect(page.locator(".old-picture")).toBeVisible();
  await app.expectColour([0.5, 0.4], kept);
  await retype(page, BAR.replace("f = 1", "f = 3"));
  await expectMiddle(page, "3");
  await expect(page.locator(".old-picture")).toHaveCount(0);
});

test("the panel's values outlive edits, and a text outlives Undo, another method and 3D", async ({ app, page }) => {
  await app.open({ source: BAR, parameters: { a: 16 }, mesh: { family: "quad", n: 6 } });
  await retype(page, BAR.replace("f = 1", "f = 2"));
  await expectMiddle(page, "4");
  await app.expectFigure("cells").toBe(36);
  await app.button("Undo").click();
  await expectMiddle(page, "2");
  await expect(editorOf(page)).toContainText("data f = 1");
  await app.button("Redo").click();
  await expectMiddle(page, "4");

  await retype(page, BAR.replace("a = 8", "a = 24").replace("quad:4", "cube:2"));
  await expectMiddle(page, "3");
  await app.expectFigure("cells").toBe(8);
  await app.button("Back to the panel").click();
  await page.locator(".method-picker").click();
  await app.button("Poisson").click();
  await expect(page.locator(".method-picker")).toHaveText("Poisson");
  await page.keyboard.press("Control+k");
  await page.getByRole("dialog").getByRole("combobox").fill("your own problem");
  await page.getByRole("option", { name: /^Your own problem/ }).click();
  await expectMiddle(page, "3");
  await app.unfold("Domain");
  await app.button("Plane").click();
  await app.expectFigure("cells").toBe(256);
  await expectMiddle(page, "3");

  await app.button("Start from…").click();
  await app.button("Darcy flow, conserved in every cell").click();
  await expect(page.locator("[data-report=inflow]")).toBeVisible();
  await app.fileMenu().click();
  await page
    .getByRole("button", { name: /Your own problem, A bar/ })
    .first()
    .click();
  await expectMiddle(page, "3");
});

test("studies, the microscope, Compare, slides and export take a typed problem", async ({ app, page }) => {
  await app.open({ source: SINE });
  await app.inspect("Convergence");
  await expect(page.locator(".curve > text")).toHaveText(/^(1.0\d|0.9\d|2.0\d|1.9\d)$/);
  await app.inspect("Sweep");
  await expect(page.locator(".sweep .curve").first()).toBeVisible();
  await expect(page.locator(".sweep")).toHaveAttribute("aria-busy", "false");
  await app.inspect("Shoot-out");
  await expect(page.locator(".shoot-out li").first()).toContainText(/\de−\d/);
  await app.inspect("Cell");
  await app.click([0.4, 0.4]);
  await expect(page.locator(".inspector")).toContainText("DOF 1 of 4");
  await app.inspect("About");
  await expect(app.button("Reproduce the paper")).toHaveCount(0);
  await app.button("About").click();
  expect(String(await app.export(/^Fields/))).toContain('Name="u"');

  await app.button("Compare").click();
  await retype(page, SINE.replace("H1(k)", "H1nc(k)"));
  await expect(page.locator(".pane-title b")).toHaveText([/H1\(k\)/, /H1nc\(k\)/]);
  await app.expectFigure("dofs").toBe(40);
  await page.locator(".status").click();
  await page.keyboard.press("n");
  await expect(page.getByText("Saved as slide 1.")).toBeVisible();
  await app.button("Learn").click();
  await expect(page.locator(".slides li input").first()).toHaveValue("A sine, order 1");
});

test("a text with no exact solution has its reports swept, and is studied against a finer mesh", async ({
  app,
  page,
}) => {
  await app.open({ source: BAR });
  await app.inspect("Results");
  await expect(page.locator(".figures").first()).toHaveText("ReportsMiddle1");
  await app.inspect("Sweep");
  await expect(page.locator(".sweep .line-plot").first()).toContainText("Middle");
  await app.open({ source: BAR.replace("f = 1", "f = exp(x)"), order: 1 });
  await app.inspect("Convergence");
  await expect(page.locator(".curve > text")).toHaveText(/^(0.9|1.[01]|1.9|2.[01])\d$/);
});

test("a dropped text opens in the editor, even with a fault, and on a phone too", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.open();
  await app.drop({ "bar.vem": BAR.replaceAll("\n", "\r\n") });
  await expectMiddle(page, "1");
  await app.drop({ "slip.vem": BAR.replace("H1(k)", "H1(m)") });
  await app.button("Mesh").click();
  await app.button("Show the text").click();
  await expect(page.locator(".cm-lintRange-error")).toHaveText("m");
  await expect(page.locator(".text-fault")).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("a long run keeps a bounded number of frames, and ends at its last", async ({ app, page }) => {
  await app.open({
    source: `time t in 0..1, 2000 steps, euler
mesh quad:3
find u in H1(1) with u = 0 at start
for all v:
  (du/dt, v) + (grad u, grad v) = (2, v)
report middle = u(0.5, 0.5)`,
  });
  await expectMiddle(page, "2");
  const frames = Number(await page.locator(".timeline input[type=range]").getAttribute("max"));
  expect(frames).toBeGreaterThan(100);
  expect(frames).toBeLessThanOrEqual(241);
});
