import { readdirSync, readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { holds, parseText } from "../../src/scene/lessons/text";
import { linkTo, RAMP, test } from "./page";

const course = readdirSync("lessons")
  .sort()
  .map((name) => JSON.parse(readFileSync(`lessons/${name}`, "utf8")));
const card = (page) => page.getByRole("region", { name: "Guided lesson" });

test("the keyboard walks the course: each step solves, points, and shows the figures that it states", async ({
  app,
  page,
}) => {
  test.setTimeout(400_000);
  await app.open();
  await app.button("Learn").press("Enter");
  await page.getByRole("button", { name: course[0].title }).press("Enter");
  for (const lesson of course) {
    for (const [i, step] of lesson.steps.entries()) {
      await expect(card(page).getByRole("heading")).toHaveText([lesson.title, step.title]);
      await app.solved();
      if (step.point)
        await expect(page.locator(`[data-pointed][data-point~="${step.point}"]`), step.title).toBeInViewport();
      const words = page.locator(".lesson-words");
      expect(await words.evaluate((box) => box.scrollHeight - box.clientHeight), `${step.title} fits`).toBeLessThan(2);
      for (const claim of parseText(step.text).flat()) {
        if (!["h1", "cells", "dofs"].includes(claim.figure)) continue;
        await expect
          .poll(async () => holds(claim, await app.figure(claim.figure)), { message: `${step.title}: ${claim.figure}` })
          .toBe(true);
      }
      await page.keyboard.press(i + 1 < lesson.steps.length ? "ArrowRight" : "Enter");
    }
  }
  await expect(card(page)).toBeHidden();
});

test("a lecturer's own lesson is text, never HTML, and leaving it restores the scene", async ({ app, page }) => {
  await app.open(RAMP);
  const text = '<img src="x" alt="planted"> $\\href{./x}{link}$ $\\htmlClass{planted}{y}$';
  const lessonOf = (scene) =>
    JSON.stringify({
      lesson: 1,
      title: "<b>Mine</b>",
      steps: [{ text, scene: { mesh: { family: "quad", n: 2 } } }, { scene }],
    });
  await app.drop({ "bad.json": lessonOf({ order: 9 }) });
  await expect(page.getByRole("alert")).toContainText("Step 2: poisson has no order 9");
  await app.drop({ "mine.json": lessonOf({}) });
  await expect(card(page)).toContainText("<b>Mine</b>");
  await expect(card(page)).toContainText('<img src="x" alt="planted">');
  await expect(card(page).locator("img, a, .planted")).toHaveCount(0);
  await app.expectFigure("cells").toBe(4);
  await app.button("Leave the lesson").click();
  await app.expectFigure("cells").toBe(16);
  await expect(app.button("Learn")).toBeFocused();
});

test("slides outlive a reload, and Present steps through them with no panels", async ({ app, page }) => {
  for (const [i, n] of [2, 3].entries()) {
    await page.goto(linkTo({ ...RAMP, mesh: { family: "quad", n } }));
    await app.expectFigure("cells").toBe(n * n);
    await page.keyboard.press("n");
    await expect(page.getByText(`Saved as slide ${i + 1}.`)).toBeVisible();
  }
  await page.reload();
  await app.button("Present").click();
  await expect(page.locator(".panel")).toBeHidden();
  await expect(page.locator(".toolbar")).toBeHidden();
  for (const [key, cells] of [
    ["ArrowRight", 4],
    ["PageDown", 9],
    ["ArrowLeft", 4],
  ]) {
    await page.keyboard.press(key);
    await app.expectFigure("cells").toBe(cells);
  }
  expect(
    (await page.locator(".surface").boundingBox()).height,
    "a caption leaves the picture its room",
  ).toBeGreaterThan(600);
  await app.button("Problem and mesh").click();
  await expect(page.locator(".panel")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.locator(".panel")).toBeVisible();
});
