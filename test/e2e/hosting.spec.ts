import { once } from "node:events";
import { createServer } from "node:http";
import { expect, test as plainTest } from "@playwright/test";
import sirv from "sirv";
import { linkTo, Playground, RAMP, test, VIRIDIS } from "./page";

const PATH = "/courses/vem/";

/** A static host with no headers of its own: the site under a sub-path, and course notes beside it. */
async function host(notes = () => "") {
  const site = sirv("dist");
  const missed = [];
  const server = createServer((request, response) => {
    const refuse = () => [missed.push(request.url), response.writeHead(404).end()];
    if (request.url === "/notes")
      return response.writeHead(200, { "content-type": "text/html" }).end(`<link rel="icon" href="data:,">${notes()}`);
    if (!request.url.startsWith(PATH)) return refuse();
    request.url = request.url.slice(PATH.length - 1);
    site(request, response, refuse);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => [server.close(), server.closeAllConnections()];
  return { origin: `http://127.0.0.1:${server.address().port}`, missed, close };
}

plainTest("under a sub-path it works, and after one visit it works with the host gone", async ({ browser }) => {
  const { origin, missed, close } = await host();
  const context = await browser.newContext({ baseURL: origin + PATH, serviceWorkers: "allow" });
  const page = await context.newPage();
  const app = new Playground(page);
  await app.open();
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  close();
  expect(missed).toEqual([]);
  await page.goto("about:blank");
  await app.open({ method: "plate-cdg", mesh: { family: "triangle", n: 4 } });
  await page.goto("#lesson=virtual-function");
  await expect(page.locator('[data-point="cell-virtual"]')).toBeVisible();
  await expect(page.locator(".lesson-words .katex").first()).toBeVisible();
  await context.close();
});

plainTest(
  "the copied iframe shows its scene in course notes, and leaves the visitor's own alone",
  async ({ browser }) => {
    let html = "";
    const { origin, close } = await host(() => html);
    const context = await browser.newContext({
      baseURL: origin + PATH,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    const page = await context.newPage();
    const app = new Playground(page);
    await app.open(RAMP);
    await app.button("File").click();
    await page.getByRole("button", { name: /^HTML/ }).click();
    await expect(page.getByText("is on the clipboard")).toBeVisible();
    html = await page.evaluate(() => navigator.clipboard.readText());
    await page.goto(linkTo({ mesh: { family: "quad", n: 3 } }));
    await app.expectFigure("cells").toBe(9);

    const notes = await context.newPage();
    await notes.goto("/notes");
    const frame = notes.frameLocator("iframe");
    await expect(frame.locator('[data-figure="cells"]')).toHaveAttribute("data-value", "16");
    await expect(frame.locator(".panel")).toBeHidden();
    await page.reload();
    await app.expectFigure("cells").toBe(9);
    await context.close();
    close();
  },
);

test("the page's own policy forbids scripts from text", async ({ app, page }) => {
  await app.open(RAMP);
  await app.expectColour([0.5, 0.5], VIRIDIS.half);
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  expect(policy).toMatch(/^default-src 'none'/);
  expect(policy).not.toMatch(/'unsafe-|\*|https?:|data:/);
});
