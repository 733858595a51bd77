import { deflateRawSync } from "node:zlib";
import { test as base, expect } from "@playwright/test";
import { PNG } from "pngjs";

export const linkTo = (scene) => `#scene=${deflateRawSync(JSON.stringify(scene)).toString("base64url")}`;

/** The playground as a person uses it. Places are points of the unit square, when that is the domain in view. */
export class Playground {
  constructor(page) {
    this.page = page;
  }

  async open(scene) {
    await this.page.goto(scene ? linkTo(scene) : "");
    await this.solved();
  }

  solved() {
    return expect(this.page.locator(".status")).toHaveAttribute("data-state", "solved");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Opens a tab of the inspector, through its group. */
  async inspect(tab) {
    const isStudy = !["Results", "Cell", "About"].includes(tab);
    const group = this.button(isStudy ? "Studies" : tab);
    if ((await group.getAttribute("aria-expanded")) === "false") await group.click();
    if (isStudy) await this.button(tab).click();
  }

  /** Takes a tool, through its group. */
  async tool(name, press = "click") {
    await this.button(/^(Draw|Paint|Set|Move)/.test(name) ? "Draw" : "Edit cells")[press]();
    await this.button(name)[press]();
  }

  async unfold(heading) {
    const summary = this.page.locator("summary").filter({ has: this.page.getByText(heading, { exact: true }) });
    if (!(await summary.evaluate((element) => element.parentElement.open))) await summary.click();
  }

  /** A phone has it in its one menu. */
  fileMenu() {
    return this.button("File").or(this.button("Menu"));
  }

  async figure(id) {
    await this.solved();
    return Number(await this.page.locator(`[data-figure="${id}"]`).getAttribute("data-value"));
  }

  expectFigure(id) {
    return expect.poll(() => this.figure(id));
  }

  async pixelOf(x, y) {
    // A change of layout reaches the view with the next frame.
    await this.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    const box = await this.page.locator(".surface").last().boundingBox();
    const side = Math.min(box.width - 2 * Math.min(44, box.width / 16), box.height - 48 - (box.height > 480 ? 52 : 24));
    return [box.x + box.width / 2 + side * (x - 0.5), box.y + (box.height - 48) / 2 - side * (y - 0.5)];
  }

  async click(...places) {
    for (const place of places) await this.page.mouse.click(...(await this.pixelOf(...place)));
  }

  async press(first, ...rest) {
    await this.page.mouse.move(...(await this.pixelOf(...first)));
    await this.page.mouse.down();
    for (const place of rest) await this.page.mouse.move(...(await this.pixelOf(...place)), { steps: 4 });
  }

  async stroke(...places) {
    await this.press(...places);
    await this.page.mouse.up();
  }

  async colourOfPixel([x, y]) {
    return [
      ...PNG.sync
        .read(await this.page.screenshot({ clip: { x: Math.round(x), y: Math.round(y), width: 1, height: 1 } }))
        .data.subarray(0, 3),
    ];
  }

  /** Waits until a place has a colour, within a few levels in each channel. */
  expectColour(place, colour) {
    const distance = async () =>
      Math.max(
        ...(await this.colourOfPixel(await this.pixelOf(...place))).map((level, i) => Math.abs(level - colour[i])),
      );
    return expect.poll(distance, { message: `colour at ${place}` }).toBeLessThan(5);
  }

  async drop(files) {
    const entries = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
    await this.page.evaluate((list) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of list) dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, entries);
  }

  /** What pressing a button saves. */
  async download(name) {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.page.getByRole("button", { name }).click(),
    ]);
    return Buffer.concat(await (await download.createReadStream()).toArray());
  }

  async export(item) {
    await this.fileMenu().click();
    const content = await this.download(item);
    // The closing menu hands the focus back a moment later, which would take it from whatever comes next.
    await expect(this.fileMenu()).toBeFocused();
    return content;
  }

  async scene() {
    return JSON.parse(await this.export(/^Scene/));
  }
}

/** Every test also fails on a console error, or a request to another host. */
export const test = base.extend({
  app: async ({ page, baseURL }, provide) => {
    const problems = [];
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on("pageerror", (error) => problems.push(error.message));
    page.on(
      "request",
      (request) => /^https?:/.test(request.url()) && !request.url().startsWith(baseURL) && problems.push(request.url()),
    );
    await provide(new Playground(page));
    expect(problems).toEqual([]);
  },
});

export const BUILT_IN_METHODS = '.methods .menu-item:not([aria-label="Your own problem"])';
export const GROUND = [245, 246, 248];
/** Viridis at 0.25, 0.5 and 0.75. */
export const VIRIDIS = { quarter: [59, 82, 139], half: [33, 145, 140], threeQuarters: [94, 201, 98] };
/** u = x, which every mesh gets right, with nothing drawn over it. */
export const RAMP = {
  order: 1,
  exact: { u: "x" },
  mesh: { family: "quad", n: 4 },
  view: { edges: false, contours: false },
};
