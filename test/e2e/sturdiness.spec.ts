import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { solve } from "../../lib/index.js";
import { seededRandom } from "../../src/linalg/dense/vector";
import { IS_THOROUGH } from "../thorough";
import { BUILT_IN_METHODS, RAMP, test } from "./page";

async function type(page, label, value) {
  const field = page.getByLabel(label).first();
  if (!(await field.isVisible())) return;
  await field.fill(String(value), { timeout: 2000 }).catch(() => {});
  await page.keyboard.press("Enter");
}

/** WALK_SEED and WALK_ROUNDS choose another or a longer walk. */
test("a random walk through the controls never ends on a stale result or a blank page", async ({ app, page }) => {
  const rounds = Number(process.env.WALK_ROUNDS ?? (IS_THOROUGH ? 20 : 4));
  test.setTimeout(40_000 * rounds);
  const random = seededRandom(Number(process.env.WALK_SEED ?? 1));
  const pick = (list) => list[Math.floor(random() * list.length)];
  const place = () => [0.1 + 0.8 * random(), 0.1 + 0.8 * random()];
  // Nothing waits for a solve, so a control may be gone by the time that it is reached.
  const any = (selector, act) => page.locator(selector).evaluateAll(act, [random(), random()]);
  const click = (selector) => any(selector, (all, [which]) => all[Math.floor(which * all.length)]?.click());
  const moves = [
    () => click(".panel .segmented button"),
    () => click(".panel .thumbnail"),
    () => click(".tabs button, .subtabs button"),
    () => click(".panel details:not([open]) > summary"),
    () => click(".volume-tools button, .colour-bar .icon-button, .inspector-body .segmented button"),
    () =>
      any(".panel select", (all, [which, option]) => {
        const select = all[Math.floor(which * all.length)];
        select.selectedIndex = Math.floor(option * select.length);
        select.dispatchEvent(new Event("change", { bubbles: true }));
      }),
    async () => {
      // The inspector may fill the window.
      if (!(await page.locator(".method-picker").isVisible())) return;
      await page.locator(".method-picker").click();
      await page.locator(".methods").waitFor();
      await click(BUILT_IN_METHODS);
    },
    () => type(page, "Size, typed", pick([1, 2, 3, 5, 90])),
    () => click('.header [aria-label="Undo"], .header [aria-label="Redo"], [aria-label="Compare"]'),
    async () => {
      await click('.tools button:not([aria-label^="Draw"])');
      if (await page.locator(".surface").first().isVisible()) await app.stroke(place(), place());
    },
  ];
  await app.open({ mesh: { family: "cvt", n: 4 } });
  for (let round = 0; round < rounds; round++) {
    for (let i = 0; i < 7; i++) await pick(moves)();
    await type(page, "Size, typed", pick([2, 3, 4]));
    // An edit may still be on its way, so the scene is read until it agrees with the page.
    await expect(async () => {
      const scene = await app.scene();
      const expected = await solve(scene).catch(() => undefined);
      const options = { timeout: 8000 };
      await expect(page.locator(".status"), JSON.stringify(scene)).toHaveAttribute(
        "data-state",
        expected ? "solved" : "failed",
        options,
      );
      if (!expected) return expect(page.getByRole("alert").first()).toBeVisible(options);
      const figures = { ...expected.errors, cells: expected.cells, dofs: expected.dofs };
      const shown = await page
        .locator("[data-figure]")
        .evaluateAll((all) => all.map(({ dataset }) => [dataset.figure, Number(dataset.value)]));
      for (const [id, value] of shown.filter(([name]) => name in figures))
        expect(Math.abs(value - figures[id]), `${id} of ${JSON.stringify(scene)}`).toBeLessThan(
          1e-4 * Math.abs(figures[id]) + 1e-7,
        );
      await expect(page.locator(".viewport canvas").last()).toBeAttached(options);
    }).toPass({ timeout: 60_000 });
  }
});

/** The bytes that the page and its workers hold after a collection, typed arrays included. */
async function bytesHeld(page) {
  const session = await page.context().newCDPSession(page);
  const sizeOf = async (send) => {
    await send("HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize } = await send("Runtime.getHeapUsage");
    return usedSize + backingStorageSize;
  };
  const sizes = [await sizeOf((method) => session.send(method))];
  let lastId = 0;
  for (const { targetId, type: kind } of (await session.send("Target.getTargets")).targetInfos) {
    if (kind !== "worker") continue;
    const { sessionId } = await session.send("Target.attachToTarget", { targetId });
    const send = (method) =>
      new Promise((resolve) => {
        const id = ++lastId;
        session.on("Target.receivedMessageFromTarget", ({ message }) => {
          const answer = JSON.parse(message);
          if (answer.id === id) resolve(answer.result);
        });
        session.send("Target.sendMessageToTarget", { sessionId, message: JSON.stringify({ id, method }) });
      });
    sizes.push(await sizeOf(send));
  }
  await session.detach();
  return sizes;
}

test("two hundred solves leave no memory, worker or GPU object behind", async ({ app, page }) => {
  test.setTimeout(300_000);
  await page.setViewportSize({ width: 900, height: 400 });
  await page.addInitScript(() => {
    window.gpuObjects = new Set();
    for (const kind of ["Buffer", "Texture", "Program", "VertexArray"]) {
      const { prototype } = WebGL2RenderingContext;
      const [create, remove] = [prototype[`create${kind}`], prototype[`delete${kind}`]];
      prototype[`create${kind}`] = function () {
        const made = create.call(this);
        window.gpuObjects.add(made);
        return made;
      };
      prototype[`delete${kind}`] = function (made) {
        window.gpuObjects.delete(made);
        remove.call(this, made);
      };
    }
  });
  await app.open({ order: 1, mesh: { family: "quad", n: 4 } });
  const solveMany = (count) =>
    page.evaluate(async (times) => {
      const frame = () => new Promise(requestAnimationFrame);
      for (let i = 1; i <= times; i++) {
        const [family, cells] = i % 2 ? ["Triangles", "32"] : ["Squares", "16"];
        document.querySelector(`.thumbnail[aria-label="${family}"]`).click();
        do await frame();
        while (document.querySelector("[data-state=solved] [data-figure=cells]")?.dataset.value !== cells);
      }
      for (let i = 0; i < 4; i++) await frame();
      return window.gpuObjects.size;
    }, count);
  const sum = (sizes) => sizes.reduce((total, size) => total + size);
  const [objects, before] = [await solveMany(20), await bytesHeld(page)];
  expect(objects).toBeGreaterThan(5);
  expect(before.length).toBeGreaterThan(1);
  expect(await solveMany(200)).toBe(objects);
  const after = await bytesHeld(page);
  // The page has three workers at most: live, spare and for errands. One picture kept from each solve would be 200 MB.
  expect(after.length - 1).toBeLessThanOrEqual(3);
  expect(sum(after) - sum(before)).toBeLessThan(10e6);
});

for (const [fault, breakStorage] of Object.entries({
  blocked: () =>
    Object.defineProperty(window, "indexedDB", {
      get() {
        throw new DOMException("Denied", "SecurityError");
      },
    }),
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  },
})) {
  test(`with storage ${fault} the page works, and offers the scene as a file`, async ({ app, page }) => {
    await page.addInitScript(breakStorage);
    await app.open(RAMP);
    await expect(page.getByRole("alert")).toContainText("storage is full or blocked");
    expect(JSON.parse(await app.download("Save as a file"))).toMatchObject(RAMP);
    await app.button("2").click();
    await app.expectFigure("dofs").toBe(81);
    await expect(page.getByRole("alert")).toContainText("the scene cannot be saved");
  });
}

async function reopenWith(page, saved) {
  await page.evaluate(async (value) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const database = await done(indexedDB.open("keyval-store"));
    await done(database.transaction("keyval", "readwrite").objectStore("keyval").put(value, "tessera scene"));
  }, saved);
  // As in a new tab, which has no scene of its own yet.
  await page.addInitScript(() => sessionStorage.clear());
  await page.reload();
}

test("an autosave of version 1 opens whole, and a corrupt or newer one is handed back", async ({ app, page }) => {
  await app.open();
  const fixture = JSON.parse(readFileSync("test/fixtures/version-1/poisson.json", "utf8"));
  await reopenWith(page, fixture);
  await app.solved();
  expect(await app.scene()).toEqual({ ...fixture, version: 2 });
  for (const [saved, cause] of [
    [{ ...fixture, version: 3 }, "format version 3"],
    [{ ...fixture, mesh: { vertices: "lost" } }, "mesh.vertices"],
  ]) {
    await reopenWith(page, saved);
    await expect(page.getByRole("alert")).toContainText(cause);
    await app.solved();
    expect(JSON.parse(await app.download("Save as a file"))).toEqual(saved);
  }
});
