import { expect } from "@playwright/test";
import { test } from "./page";

test("a paper's table runs beside its printed figures, exports, stops, and opens a row", async ({ app, page }) => {
  await app.open({ mesh: { family: "quad", n: 4 } });
  await app.inspect("About");
  await app.button("Reproduce the paper").click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("status")).toHaveText("met");
  await expect(dialog).toContainText("its tables belong to sin πx sin πy");
  const opener = app.button("Open n = 8 in the playground");
  const row = dialog.getByRole("row").filter({ has: opener });
  await expect(row).toContainText("4.325e−1");
  const ours = Number((await row.locator('[data-column="h1"]').innerText()).replace("−", "-"));

  const [download] = await Promise.all([page.waitForEvent("download"), dialog.getByText("CSV").click()]);
  const csv = Buffer.concat(await (await download.createReadStream()).toArray()).toString();
  expect(csv).toContain("n,dofs,dofs printed,h1,h1 printed,h1 ratio,");
  expect(csv).toContain(`\n8,81,81,${ours.toExponential(3)},4.325e-1,0.999,`);

  // A heavy row waits to be asked for, and ends with Stop or with the dialog.
  const heavy = app.button("Run (heavy)");
  for (const ending of [app.button("Stop"), opener]) {
    await expect(heavy).toHaveCount(4);
    const [worker] = await Promise.all([page.waitForEvent("worker"), heavy.nth(2).click()]);
    await expect(dialog.getByRole("status")).toHaveText("running");
    await Promise.all([worker.waitForEvent("close"), ending.click()]);
  }
  await expect(dialog).toBeHidden();
  await app.expectFigure("h1").toBeCloseTo(ours, 4);
});
