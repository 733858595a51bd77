// Finds a Chromium for the browser tests and the benchmark, and installs one if the machine has none.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { run } from "./steps.mjs";

/** The headless shell starts a page in far less time, as it draws no browser around it. */
const SHELL = "chromium-headless-shell";
const NAMES = [SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const USUAL_PLACES = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

const onPath = (names) =>
  (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));

async function findChromium() {
  const { chromium } = await import("@playwright/test");
  return [process.env.CHROMIUM_PATH, ...onPath(NAMES), ...USUAL_PLACES, chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );
}

/** Sets CHROMIUM_PATH for the processes that this one starts. */
export async function provideChromium() {
  const canUseApt = process.getuid?.() === 0 && onPath(["apt-get"]).some(existsSync);
  if (!(await findChromium()) && canUseApt && run("apt-get", ["update"]))
    run("apt-get", ["install", "--yes", "--no-install-recommends", SHELL, "fonts-liberation", "fonts-dejavu-core"]);
  if (!(await findChromium())) run("npx", ["playwright", "install", "chromium"]);
  const path = await findChromium();
  if (!path) throw new Error("No Chromium was found or could be installed: install one, or name it in CHROMIUM_PATH.");
  process.env.CHROMIUM_PATH = path;
}
