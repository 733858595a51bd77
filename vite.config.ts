import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

export default defineConfig(({ isSsrBuild }) => ({
  // Relative paths let the site run under any sub-path of a static host.
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: { target: "es2023", copyPublicDir: !isSsrBuild, chunkSizeWarningLimit: 1200 },
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, isolate: false, maxWorkers: "100%" },
}));
