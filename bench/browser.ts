import type { LaunchOptions } from "@playwright/test";

/** None of the browser's own traffic. */
export const QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update"];

export const LAUNCH_OPTIONS: LaunchOptions = {
  executablePath: process.env.CHROMIUM_PATH,
  // Only WebGL goes through the emulated graphics card, since the page around it is painted faster without.
  args: [...QUIET, "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-gpu-compositing"],
};
