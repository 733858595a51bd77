// What can only be measured in a browser, on the built site.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Page } from "@playwright/test";
import { median } from "d3-array";
import sirv from "sirv";
import { encodeLink } from "../src/scene/files";
import { parseScene, type SceneInput } from "../src/scene/schema";
import { LAUNCH_OPTIONS, QUIET } from "./browser";
import { heading, megabytes, milliseconds, row, seconds } from "./report";

const solved = (page: Page): Promise<unknown> =>
  page.waitForSelector(".status[data-state=solved]", { timeout: 300_000 });

async function show(page: Page, scene: SceneInput): Promise<void> {
  await page.evaluate((code) => location.assign(`#scene=${code}`), encodeLink(parseScene(scene)));
  await page.waitForSelector(".status[data-state=solving]", { timeout: 1000 }).catch(() => {});
  await solved(page);
}

/** The median time from a move to its arrays' arrival. Software rendering gets time to finish between moves. */
async function dragLatency(page: Page, scene: SceneInput): Promise<number> {
  await show(page, scene);
  const box = await page.locator(".surface").boundingBox();
  let [x, y] = box ? [box.x + box.width / 2, box.y + box.height / 2] : [0, 0];
  do await page.mouse.move((x += 2), (y += 0.7));
  while ((await page.locator(".sketch .dot").count()) === 0);
  await page.mouse.down();
  for (let move = 0; move < 60; move++) {
    await page.mouse.move(x + 3 * Math.cos(move), y + 3 * Math.sin(move));
    await page.waitForTimeout(150);
  }
  const timings = await page.evaluate(() => performance.getEntriesByName("drag solve").map((entry) => entry.duration));
  await page.mouse.up();
  await solved(page);
  return median(timings) ?? Number.NaN;
}

/** The longest run of scripts, less the time inside WebGL calls, which here wait for a software renderer. */
async function longestTask(page: Page, work: () => Promise<void>): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send("Profiler.enable");
  await session.send("Profiler.start");
  await work();
  const { nodes, samples = [], timeDeltas = [] } = (await session.send("Profiler.stop")).profile;
  const frames = new Map(nodes.map(({ id, callFrame }) => [id, callFrame]));
  let run = 0;
  let longest = 0;
  for (const [i, id] of samples.entries()) {
    const frame = frames.get(id);
    if (frame?.functionName === "(idle)" || frame?.functionName === "(program)") run = 0;
    else if (frame?.url.includes("/assets/") || frame?.functionName === "(garbage collector)")
      run += timeDeltas[i] / 1000;
    longest = Math.max(longest, run);
  }
  return longest;
}

/** The peak resident memory of the largest renderer process, which holds the page and its workers. Linux only. */
async function peakMemory(browser: Browser): Promise<number> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peak = (id: number): number =>
    1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]);
  return process.platform === "linux"
    ? Math.max(...processInfo.filter(({ type }) => type === "renderer").map(({ id }) => peak(id)))
    : Number.NaN;
}

export async function benchPage(): Promise<void> {
  const requested = new Set<string>();
  const files = sirv("dist");
  const server = createServer((request, response) => {
    requested.add(request.url ?? "");
    files(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await chromium.launch(LAUNCH_OPTIONS);
  const plainBrowser = await chromium.launch({
    ...LAUNCH_OPTIONS,
    args: [...QUIET, "--disable-gpu", "--disable-3d-apis"],
  });
  const open = async (from = browser): Promise<Page> => {
    const page = await from.newPage({ viewport: { width: 1280, height: 720 } });
    // The first picture must not need the typesetting, which would otherwise load beside it.
    await page.route(/katex.*\.js/, (route) => route.abort());
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    await solved(page);
    await page.waitForSelector("canvas, .no-webgl");
    return page;
  };
  try {
    heading(`In Chromium ${browser.version()}`, "measure", "result");
    let page = await open();
    const scripts = readdirSync("dist/assets").filter(
      (name) => name.endsWith(".js") && requested.has(`/assets/${name}`),
    );
    row(
      "script for the first picture, gzipped",
      `${Math.round(scripts.reduce((sum, name) => sum + gzipSync(readFileSync(`dist/assets/${name}`)).length, 0) / 1000)} KB`,
    );
    // Software WebGL takes the cores that the worker needs, which a graphics card would not.
    const plainPage = await open(plainBrowser);
    for (const [order, n] of [
      [1, 32],
      [3, 20],
    ]) {
      const scene = { order, mesh: { family: "cvt", n } };
      const [drawn, plain] = [await dragLatency(page, scene), await dragLatency(plainPage, scene)];
      row(
        `drag, order ${order} on ${n * n} cells: with software WebGL; without WebGL`,
        `${milliseconds(drawn)}; ${milliseconds(plain)}`,
      );
    }
    await plainBrowser.close();
    const longest = await longestTask(page, async () => {
      await show(page, { order: 1, mesh: { family: "voronoi", n: 316 } });
      await page.mouse.move(700, 300);
      await page.waitForSelector(".readout");
    });
    row("longest main-thread task at 100,000 cells", milliseconds(longest));
    await page.close();

    page = await open();
    const start = performance.now();
    await show(page, { order: 1, mesh: { family: "voronoi", n: 708 } });
    const dofs = await page.locator("[data-figure=dofs]").innerText();
    row(
      `${dofs}, order 1: from the change to the picture; peak memory of the tab`,
      `${seconds((performance.now() - start) / 1000)}; ${megabytes(await peakMemory(browser))}`,
    );
  } finally {
    await Promise.all([browser.close(), plainBrowser.close()]);
    server.close();
  }
}
