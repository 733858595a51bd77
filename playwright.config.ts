import { defineConfig } from "@playwright/test";
import { LAUNCH_OPTIONS } from "./bench/browser";

const PORT = Number(process.env.TEST_PORT ?? 4187);

export default defineConfig({
  testDir: "test/e2e",
  outputDir: "test-results/browser",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 2,
  fullyParallel: true,
  reporter: [["dot"], ["json", { outputFile: "test-results/browser.json" }]],
  use: {
    serviceWorkers: "block",
    baseURL: `http://127.0.0.1:${PORT}/`,
    viewport: { width: 1280, height: 720 },
    launchOptions: LAUNCH_OPTIONS,
  },
  webServer: { command: `node build/tessera.js --port ${PORT}`, port: PORT },
});
