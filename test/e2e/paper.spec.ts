import { expect } from "@playwright/test";
import { test } from "./page";

async function reproduce(app, method) {
  await app.open({ method, mesh: { family: "quad", n: 4 } });
  await app.button("Lesson").click();
  await app.button("Reproduce the paper").click();
  return app.page.getByRole("dialog");
}

test("a paper's table runs beside its printed figures, exports, and opens a row", async ({ app, page }) => {
  const dialog = await reproduce(app, "poisson");
  await expect(dialog.getByRole("status")).toHaveText("met");
  await expect(dialog).toContainText("its tables belong to sin πx sin πy");
  const row = dialog.getByRole("row").filter({ has: app.button("Open n = 8 in the playground") });
  await expect(row).toContainText("4.325e−1");
  const ours = Number((await row.locator('[data-column="h1"]').innerText()).replace("−", "-"));

  const [download] = await Promise.all([page.waitForEvent("download"), dialog.getByText("CSV").click()]);
  const csv = Buffer.concat(await (await download.createReadStream()).toArray()).toString();
  expect(csv).toContain("n,dofs,dofs printed,h1,h1 printed,h1 ratio,");
  expect(csv).toContain(`\n8,81,81,${ours.toExponential(3)},4.325e-1,0.999,`);

  await app.button("Open n = 8 in the playground").click();
  await expect(dialog).toBeHidden();
  await app.expectFigure("h1").toBeCloseTo(ours, 4);
});

test("a heavy row waits to be asked for, and stops with Stop or with the dialog", async ({ app, page }) => {
  const dialog = await reproduce(app, "poisson");
  await expect(dialog.getByRole("status")).toHaveText("met");
  const heavy = app.button("Run (heavy)");
  await expect(heavy).toHaveCount(4);
  for (const stop of [() => app.button("Stop").click(), () => page.keyboard.press("Escape")]) {
    const [worker] = await Promise.all([page.waitForEvent("worker"), heavy.nth(2).click()]);
    await expect(dialog.getByRole("status")).toHaveText("running");
    await Promise.all([worker.waitForEvent("close"), stop()]);
  }
});
