import type { LaunchOptions } from "@playwright/test";

/** None of the browser's own traffic. */
export const QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update"];

export const LAUNCH_OPTIONS: LaunchOptions = {
  executablePath: process.env.CHROMIUM_PATH,
  args: [...QUIET, "--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
};
